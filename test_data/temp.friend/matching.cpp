namespace case1 {
template<class T> void f(T);
struct S { friend void f<>(int,int); };
//                     ^ error: no-matching-template
}

namespace case2 {
template<class T> struct S;
struct X { template<class T, class U> friend struct S; };
//                                                  ^ error: conflicting-declaration
}

namespace case3 {
struct S;
struct X { template<class T> friend struct S; };
//                                         ^ error: conflicting-declaration
}

namespace case4 {
template<class T> struct S { friend void f() requires true; };
//                                       ^ error: malformed-declaration
}

namespace case5 {
struct S { friend void f(); };
int f;
//  ^ error: redeclaration
}

namespace case6 {
struct A { int f(); };
struct S { friend void A::f(); };
//                        ^ error: conflicting-declaration
}

namespace case7 {
namespace A { template<class T> void f(T,T); }
struct S { friend void A::f(int); };
//                        ^ error: no-matching-declaration
}

namespace case8 {
class A { struct I; };
struct S { friend struct A::I; };
//                          ^ error: inaccessible-member
}

namespace case9 {
template<class T> void f(T);
template<class T> struct S { friend void f<>(T); friend void f<T>(T); };
S<int> s;
struct X { friend void f<>(int); friend void f<X>(X); friend void n35::f(long); };
//                                                                ^ error: undeclared-name
}

namespace case10 {
struct X;
template<class T> bool operator==(T, T);
struct X { friend bool operator==<>(X, X); template<class T = int> friend void g(X){} };
}

namespace case11 {
class A { struct I; friend struct S; };
struct S { friend struct A::I; };
}
