constexpr int pair[2] = {};
static_assert(pair < pair + 1);
void f(int *p, const void *q, long *other) {
  -1 < 0u;
//^^^^^^^ prvalue bool = 0
  p <= q;
//^^^^^^ prvalue bool
  p > nullptr;
//  ^ error: invalid-operands
  p < other;
//  ^ error: invalid-operands
}
