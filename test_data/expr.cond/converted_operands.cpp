enum Colour { red };
struct A { operator Colour(); };
struct B { operator Colour(); };
auto promoted = true ? A() : B();
//              ^^^^^^^^^^^^^^^^ prvalue int
