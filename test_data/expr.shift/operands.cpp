constexpr int too_far = 1 << 32;
//            ^ error: not-constant
void f(char c) {
  c << 1L;
//^^^^^^^ prvalue int
  -8 >> 1;
//^^^^^^^ prvalue int = -4
  1u << 31;
//^^^^^^^^ prvalue unsigned int = 2147483648
  1.0 << 1;
//    ^ error: invalid-operands
}
