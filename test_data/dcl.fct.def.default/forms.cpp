struct A {
  A(int) = default;
//^ error: invalid-default
  A(const A &, int = 0) = default;
//^ error: invalid-default
  void operator=(const A &) = default;
//^ error: invalid-default
};
struct B { int &r; B(); };
B::B() = default;
//^ error: defaulted-is-deleted
struct C { C(); };
C::C() = default;
static_assert(!__is_trivially_constructible(C) && !__is_nothrow_constructible(C));
