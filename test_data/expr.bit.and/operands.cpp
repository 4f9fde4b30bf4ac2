void f(char c, double d) {
  12 & 10u;
//^^^^^^^^ prvalue unsigned int = 8
  c & c;
//^^^^^ prvalue int
  d & 1;
//  ^ error: invalid-operands
}
