namespace case1 {
template<class T = int> struct S;
template<class T = int> struct S {};
//       ^ error: malformed-template
}

namespace case2 {
struct S { template<class T = int> friend struct X; };
//                  ^ error: malformed-template
}

namespace case3 {
struct S { template<class T = int> friend void f(); };
//                  ^ error: malformed-template
}

namespace case4 {
template<template<class = int, class> class X> struct S;
//       ^ error: malformed-template
}

namespace case5 {
template<template<class..., class> class X> struct S;
//       ^ error: malformed-template
}

namespace case6 {
struct P { private: int x; };
template<P p> struct S;
//       ^ error: template-parameter-type
}

namespace case7 {
struct I;
template<I p> struct S;
//       ^ error: incomplete-type
}

namespace case8 {
template<static int N> struct S;
//       ^ error: misplaced-specifier
}

namespace case9 {
template<class T> requires 1 void f();
//                         ^ error: constraint-type
}

namespace case10 {
template<int N> concept C = true;
template<C T> struct S;
//       ^ error: template-argument-kind
}

namespace case11 {
template<class T, class U> concept C = true;
template<C T> struct S;
//       ^ error: template-argument-count
}

namespace case12 {
template<class T = T> struct A;
//                 ^ error: undeclared-name
}

namespace case13 {
template<class T, class U = int> struct S;
template<class T, class U> struct S { template<class A, class B> friend struct S; };
}

namespace case14 {
struct P { int x; int &r; const char a[2]; };
template<P p> struct S;
template<decltype([]{}) L> struct T;
}

namespace case15 {
template<class T> concept C = true && (sizeof(T)>1 || T::v) && !false && requires { 1; };
template<class... T> requires (C<T> && ...) void f();
}
