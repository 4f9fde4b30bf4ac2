struct Base { int m; };
struct Derived : Base { int n; };
struct Virtual : virtual Base {};
int Derived::*inherited = &Base::m;
int Base::*null = 0;
int Base::*reversed = &Derived::n;
//         ^ error: no-conversion
int Virtual::*through_virtual = &Base::m;
//            ^ error: member-of-virtual-base
