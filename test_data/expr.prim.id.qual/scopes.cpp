long shadowed;
namespace space { extern const char letter; }
struct S { static int count; enum Kind { first = 1 }; };
void f(int shadowed, S s) {
  ::shadowed;
//^^^^^^^^^^ lvalue long
  space::letter;
//^^^^^^^^^^^^^ lvalue const char
  decltype(s)::count;
//^^^^^^^^^^^^^^^^^^ lvalue int
  S::Kind::first;
//^^^^^^^^^^^^^^ prvalue S::Kind = 1
  space::absent;
//       ^ error: no-member
}
