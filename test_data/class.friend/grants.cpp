class A {
  int m;
  friend struct F;
  friend int f(A);
  template <class> friend struct T;
};
struct F { int get(A a) { return a.m; } struct Nested { int get(A a) { return a.m; } }; };
struct Heir : F { int get(A a) { return a.m; } };
//^ error: inaccessible-member
int f(A a) { return a.m; }
int f(A a, int) { return a.m; }
//^ error: inaccessible-member
template <class X> struct T { int get(X x) { return x.m; } };
int g(A a) { return T<A>().get(a); }
