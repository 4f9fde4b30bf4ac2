struct S { int m; };
struct Inner { const S *operator->(); }; struct Outer { Inner operator->(); };
struct Loop { Loop &operator->(); };
void f(Outer outer, Loop loop, S s) {
  outer->m;
//^^^^^^^^ lvalue const int
  loop->m;
//    ^^ error: endless-arrow
  s->m;
// ^^ error: invalid-operand
}
