struct B { int m = 1; }; struct Pad { int pad = 0; }; struct P : Pad, private B {};
struct L : B {}; struct R : B {}; struct Twice : L, R {}; struct V : virtual B {};
constexpr P hidden;
static_assert(((B *)&hidden)->m == 1);
void f(const int *p, Twice *twice, B *b) {
  (char *)p;
//^^^^^^^^^ prvalue char *
  (const B *const &)&hidden;
//^^^^^^^^^^^^^^^^^^^^^^^^^ lvalue const B *const
  (long &)*p;
//^^^^^^^^^^ lvalue long
  (B *)twice;
//^ error: ambiguous-base
  (V *)b;
//^ error: invalid-cast
  (float)p;
//^ error: invalid-cast
  (int &)1;
//^ error: invalid-cast
}
