enum class Scoped { one };
void f(short s, unsigned u, long l, unsigned long ul, long long ll, float x) {
  s + s;
//^^^^^ prvalue int
  s + u;
//^^^^^ prvalue unsigned int
  u + l;
//^^^^^ prvalue long
  ul + ll;
//^^^^^^^ prvalue unsigned long long
  ll + x;
//^^^^^^ prvalue float
  Scoped::one + 1;
//            ^ error: invalid-operands
}
