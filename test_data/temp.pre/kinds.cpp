namespace case1 {
template<class T> typedef int X;
// ^ error: malformed-template
}

namespace case2 {
template<class T> int a, b;
// ^ error: malformed-template
}

namespace case3 {
template<class T> struct S {} s;
// ^ error: malformed-template
}

namespace case4 {
template<class T> static_assert(true);
// ^ error: malformed-template
}

namespace case5 {
struct S { template<class T> int x; };
//                               ^ error: malformed-template
}

namespace case6 {
template<class T> template<class U> void f();
//                                       ^ error: malformed-template
}

namespace case7 {
struct X { template<class T> friend T; };
//         ^ error: malformed-template
}

namespace case8 {
void f() requires true;
//   ^ error: malformed-declaration
}

namespace case9 {
struct S { template<class T> concept C = true; };
//         ^ error: malformed-template
}
