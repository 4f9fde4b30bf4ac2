class Base { protected: int m; static int s; Base(); void f(); };
struct Other : Base {};
struct Derived : Base {
  void own(Derived &d) { d.m = m + Base::s; d.f(); (void)&Derived::m; }
  void base(Base &b) { b.m = 1; }
//^ error: inaccessible-member
  void sibling(Other &o) { o.f(); }
//^ error: inaccessible-member
  void pointer() { (void)&Base::m; }
//^ error: inaccessible-member
  void whole() { Base b; }
//^ error: inaccessible-member
  friend void pal(Derived &d) { d.m = 1; }
  friend void pal(Derived &, Base &b) { b.m = 1; }
//^ error: inaccessible-member
};
