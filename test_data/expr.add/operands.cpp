enum A { a }; enum B { b };
void f(int *p, const int *q, long *other, unsigned u, long l, char c, float x) {
  u + l;
//^^^^^ prvalue long
  c << l;
//^^^^^^ prvalue int
  l * x;
//^^^^^ prvalue float
  c + q;
//^^^^^ prvalue const int *
  p - q;
//^^^^^ prvalue long
  p - other;
//  ^ error: invalid-operands
  p + p;
//  ^ error: invalid-operands
  x % 2;
//  ^ error: invalid-operands
  a + b;
//  ^ warning: deprecated-enum-conversion
}
