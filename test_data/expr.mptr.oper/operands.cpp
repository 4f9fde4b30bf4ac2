struct B { int m; int moved() &&; }; struct D : B { int n; };
void f(const D &d, B *b, int B::*mb, int D::*md, int (B::*moved)() &&) {
  d.*mb;
//^^^^^ lvalue const int
  D().*mb;
//^^^^^^^ xvalue int
  (B().*moved)();
//^^^^^^^^^^^^^^ prvalue int
  b->*md;
// ^^^ error: invalid-operands
  (b->*moved)();
//  ^^^ error: ref-qualifier
}
