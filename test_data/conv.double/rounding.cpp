constexpr float exact = 0.5, rounded = 0.1;
static_assert(exact == 0.5 && rounded != 0.1 && rounded == 0.1f);
void f(double d) {
  float narrowed{d};
//               ^ warning: narrowing-variable
}
