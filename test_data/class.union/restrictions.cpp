union A { int &r; };
//^ error: invalid-union
union B { virtual void f(); };
//^ error: invalid-virtual
union C { int a = 1; int b = 2; };
//^ error: several-variant-initializers
struct D { union { int i; void f(); }; };
//^ error: invalid-anonymous-union
