namespace case1 {
template<class T> struct S { friend void f(){} };
//                                       ^ error: redefinition
S<int> a;
S<long> b;
}

namespace case2 {
template<class T> struct S { template<class U> friend void f(U){} };
//                                                         ^ error: redefinition
S<int> a;
S<long> b;
}

namespace case3 {
template<class T> struct S { static T m; };
//                                    ^ error: invalid-type
S<int()> s;
}

namespace case4 {
template<class T> void f(){ T x; }
//                            ^ error: invalid-type
void g(){ f<int()>(); }
}

namespace case5 {
template<class T> struct S { void f(T); void f(int); };
//                                           ^ error: redeclaration
S<int> s;
}

namespace case6 {
template<class T> struct A { friend int operator+(T,T); };
//                                      ^ error: invalid-operator
A<int> a;
}

namespace case7 {
template<class T> struct A { int operator++(T); };
//                               ^ error: invalid-operator
A<long> a;
}

namespace case8 {
template<class T> struct S { friend void f(S){} friend void g(T){} template<class U> friend void h(U, S){} struct I { friend void k(I){} }; typedef S X; friend void m(X){} };
S<int> a;
S<long> b;
S<int>::I c;
S<long>::I d;
}

namespace case9 {
template<class T> struct S { friend void f(){} };
S<int> a, b;
S<long> *p;
}
