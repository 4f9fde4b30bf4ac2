enum class Scoped { one };
void f() {
  12 | 10ul;
//^^^^^^^^^ prvalue unsigned long = 14
  Scoped::one | Scoped::one;
//            ^ error: invalid-operands
}
