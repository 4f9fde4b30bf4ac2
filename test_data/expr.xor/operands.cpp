void f(int *p) {
  12 ^ 10L;
//^^^^^^^^ prvalue long = 6
  true ^ true;
//^^^^^^^^^^^ prvalue int = 0
  p ^ 1;
//  ^ error: invalid-operands
}
