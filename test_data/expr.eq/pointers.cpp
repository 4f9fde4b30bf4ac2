struct B { int m; }; struct D : B {}; struct Hidden : private B {};
enum class Scoped { a };
void f(B *b, const D *d, Hidden *hidden, int *i, void *v, int D::*md) {
  b == d;
//^^^^^^ prvalue bool
  i < v;
//^^^^^ prvalue bool
  &B::m != md;
//^^^^^^^^^^^ prvalue bool
  nullptr == 0;
//^^^^^^^^^^^^ prvalue bool = 1
  b == i;
//  ^^ error: invalid-operands
  i < nullptr;
//  ^ error: invalid-operands
  i == 1;
//  ^^ error: invalid-operands
  md < md;
//   ^ error: invalid-operands
  Scoped::a == 0;
//          ^^ error: invalid-operands
  b == hidden;
//  ^^ error: inaccessible-base
}
