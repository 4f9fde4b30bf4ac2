struct Base { Base(int); int inherited; };
struct Far {};
struct A : Base {
  int &r;
  union { int i; char c; };
  A(int n) : Base(n), r(i), c(0) {}
  A() : A(1) {}
  A(char) : r(i) {}
//^ error: no-matching-constructor
  A(short) : Base(0) {}
//^ error: uninitialized-reference
  A(long) : Base(0), r(i), r(i) {}
//^ error: duplicate-member-initializer
  A(float) : Base(0), r(i), i(0), c(0) {}
//^ error: several-variant-initializers
  A(double) : Base(0), r(i), inherited(0) {}
//^ error: bad-member-initializer
  A(int *) : Base(0), r(i), Far() {}
//^ error: bad-member-initializer
  A(char *) : A(), i(0) {}
//^ error: bad-delegation
};
struct Abstract : virtual Base { Abstract() {} virtual void f() = 0; };
struct Ordered { int a, b; constexpr Ordered() : b(a + 1), a(1) {} };
static_assert(Ordered().b == 2);
