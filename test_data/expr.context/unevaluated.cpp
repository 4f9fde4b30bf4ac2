struct S { int m; };
template <class T> int never() { return T::missing; }
struct Incomplete;
Incomplete result();
using Result = decltype(result());
void f() {
  sizeof(S::m);
//^^^^^^^^^^^^ prvalue unsigned long = 4
  sizeof(never<int>());
//^^^^^^^^^^^^^^^^^^^^ prvalue unsigned long = 4
  result();
//^ error: incomplete-type
}
