// flags: -std=c++20
void f(int *p) {
  p[0, 1];
//  ^^^^ prvalue int = 1
  p[0, 1];
//   ^ warning: deprecated-comma-subscript
}
