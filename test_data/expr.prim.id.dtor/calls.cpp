struct S { ~S(); };
using Int = int;
using Long = long;
void f(S s, int *p) {
  s.~S();
//^^^^^^ prvalue void
  p->~Int();
//^^^^^^^^^ prvalue void
  p->~Long();
//   ^ error: destructor-mismatch
}
