namespace case1 {
template<class T> auto f(T t){return t;}
template<> int f(int);
//             ^ error: conflicting-declaration
}

namespace case2 {
template<class T> struct S { void f(); };
template<> template<> void S<int>::f(){}
//                                 ^ error: malformed-template
}

namespace case3 {
template<class T> void f(T);
template<> void f(int){}
template<> void f(int){}
//              ^ error: redefinition
}

namespace case4 {
template<class T> struct S { void f(); };
template<> void S<int>::f(){}
template<> void S<int>::f(){}
//                      ^ error: redefinition
}

namespace case5 {
template<class T> struct S { static int v; };
template<> int S<int>::v = 1;
template<> int S<int>::v = 1;
//                     ^ error: redefinition
}

namespace case6 {
template<class T> struct S { static int v; };
template<> long S<int>::v = 1;
//                      ^ error: conflicting-declaration
}

namespace case7 {
template<class T> struct S { int f(); };
template<> long S<int>::f();
//                      ^ error: conflicting-declaration
}

namespace case8 {
template<class T> void f(T) noexcept;
template<> void f(int);
//              ^ error: conflicting-declaration
}

namespace case9 {
template<class T> struct S;
template<> union S<int> {};
//               ^ error: conflicting-declaration
}

namespace case10 {
namespace A { template<class T> void f(){} }
using namespace A;
template<> void f<int>();
//              ^ error: wrong-scope
}

namespace case11 {
template<class T> struct A{ enum E : T; };
template<> enum A<int>::E : char {};
//                      ^ error: conflicting-declaration
}

namespace case12 {
template<class T> void f(T) = delete;
template<> void f(int);
template<> void f(int) = delete;
//              ^ error: deleted-late
}

namespace case13 {
template<class T> struct S { static int v; void f(); };
template<> int S<int>::v;
template<> int S<int>::v = 1;
template<> void S<int>::f();
void g(){ S<int>().f(); }
template<> void S<int>::f(){}
}

namespace case14 {
template<class T> auto f(T t){return t;}
template auto f(int);
template<> auto f(char){ return 1; }
}

namespace case15 {
template<class T> void f(T) noexcept(sizeof(T)==1);
template<> void f(char) noexcept;
template<> void f(int);
}
