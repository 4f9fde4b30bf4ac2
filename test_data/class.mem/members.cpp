struct Later;
struct A { Later l; };
//^ error: incomplete-type
struct Later {};
struct B { B b; };
//^ error: incomplete-type
struct C { static int C; };
//^ error: member-named-as-class
struct D { int open[]; int after; };
//^ error: flexible-array-member
struct E { mutable const int c; };
//^ error: invalid-mutable
void f() { struct L { static int s; }; }
//^ error: local-class-member
