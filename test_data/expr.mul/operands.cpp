constexpr int undefined = 1 / (2 - 2);
//            ^ error: not-constant
void f(float x, int *p) {
  -7 / 2;
//^^^^^^ prvalue int = -3
  -7 % 2;
//^^^^^^ prvalue int = -1
  x * 2L;
//^^^^^^ prvalue float
  x % 2;
//  ^ error: invalid-operands
  p * 2;
//  ^ error: invalid-operands
}
