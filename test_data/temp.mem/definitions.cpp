namespace case1 {
struct S { static int v; };
template<class T> int S::v;
//                       ^ error: conflicting-declaration
}

namespace case2 {
template<class T> struct S { void f(); };
template<class T, class U> void S<T>::f(){}
//                                    ^ error: malformed-template
}

namespace case3 {
template<class T> struct S { void f(); };
template<class T> void S<T>::f(){}
template<class T> void S<T>::f(){}
//                           ^ error: redefinition
}

namespace case4 {
template<class T> struct S { static int v; };
template<class T> int S<T>::v;
template<class T> int S<T>::v;
//                          ^ error: redefinition
}

namespace case5 {
template<class T> struct S { static T v; };
template<class T> int S<T>::v;
//                          ^ error: conflicting-declaration
}

namespace case6 {
template<class T> struct S { T f(); };
template<class T> int S<T>::f(){}
//                          ^ error: conflicting-declaration
}

namespace case7 {
template<class T> struct S { struct I; };
template<class T> struct S<T>::I{};
template<class T> struct S<T>::I{};
//                             ^ error: redefinition
}

namespace case8 {
template<class T> struct S { template<class U> struct I; };
template<class T> template<int U> struct S<T>::I{};
//                                             ^ error: conflicting-declaration
}

namespace case9 {
template<class T> struct S { template<class U> struct I; };
template<class T> struct S<T>::I{};
//                             ^ error: conflicting-declaration
}

namespace case10 {
template<class T> struct S { template<class U> void f(); };
template<class T> template<> void S<T>::f<int>(){}
//                                      ^ error: malformed-template
}

namespace case11 {
template<class T> concept C = true;
template<C T> struct S { void f(); };
template<class T> void S<T>::f(){}
//                           ^ error: malformed-template
}

namespace case12 {
template<class T> struct S { void f(T); void f(T*); T g() const; T g(); };
template<class T> void S<T>::f(T){}
template<class T> void S<T>::f(T*){}
template<class T> T S<T>::g() const {throw 0;}
template<class T> T S<T>::g(){throw 0;}
}

namespace case13 {
template<class T> struct S { void f() requires (sizeof(T)>1); void f() requires (sizeof(T)<=1); };
template<class T> void S<T>::f() requires (sizeof(T)>1) {}
template<class T> void S<T>::f() requires (sizeof(T)<=1) {}
}

namespace case14 {
template<class T> struct S { static constexpr int v = 1; static const int a[]; };
template<class T> constexpr int S<T>::v;
template<class T> const int S<T>::a[2] = {1,2};
}

namespace case15 {
template<class T> struct S { template<class U> static U v; };
template<class T> template<class U> U S<T>::v;
template<> template<class U> U S<int>::v = 1;
template<> template<> char S<long>::v<char> = 1;
}

namespace case16 {
template<class T> struct S { template<class U> struct I; enum E : int; enum class F; };
template<class T> template<class U> struct S<T>::I {};
template<class T> template<class U> struct S<T>::I<U*> {};
template<class T> enum S<T>::E : int {a};
template<> enum class S<int>::F {b};
}
