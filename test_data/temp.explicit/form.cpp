namespace case1 {
template<class T> auto f(T t){return t;}
template char f(char);
//            ^ error: conflicting-declaration
}

namespace case2 {
template<class T> struct S{};
template union S<int>;
//             ^ error: conflicting-declaration
}

namespace case3 {
template<class T> struct S{};
template struct S<int>;
template struct S<int>;
//              ^ error: duplicate-instantiation
}

namespace case4 {
template<class T> void f(){}
template void f<int>();
template void f<int>();
//            ^ error: duplicate-instantiation
}

namespace case5 {
template<class T> void f(){}
template static void f<int>();
//                   ^ error: misplaced-specifier
}

namespace case6 {
template<class T> void f(){}
template void f<int>() {}
//            ^ error: malformed-template
}

namespace case7 {
template<class T> int v;
template long v<int>;
//            ^ error: conflicting-declaration
}

namespace case8 {
template<class T> struct S{ static int v; };
template int S<int>::v;
//                   ^ error: malformed-template
}

namespace case9 {
namespace A { template<class T> struct S{}; }
namespace B { template struct A::S<int>; }
//                               ^ error: wrong-scope
}

namespace case10 {
namespace A { template<class T> struct S{}; }
using A::S;
template struct S<int>;
//              ^ error: wrong-scope
}

namespace case11 {
namespace A { template<class T> void f(){} }
namespace B { template void A::f<int>(); }
//                             ^ error: wrong-scope
}

namespace case12 {
template<class T> static void f(){}
extern template void f<int>();
//                   ^ error: malformed-template
}

namespace case13 {
template<class T> void f() noexcept {}
template void f<int>() noexcept(false);
//            ^ error: conflicting-declaration
}

namespace case14 {
template<class T> struct S { void f(); };
template<class T> void S<T>::f(){ T::x(); }
extern template struct S<int>;
void g(){ S<int>().f(); }
}

namespace case15 {
template<class T> void f(){ T::x(); }
extern template void f<int>();
void g(){ f<int>(); }
}

namespace case16 {
template<class T> struct S {};
extern template struct S<int>;
template struct S<int>;
template struct S<long>;
}

namespace case17 {
template<class T> void f(T){}
extern template void f(int);
template void f(int);
template void f<>(long);
template<> void f(char){}
template void f(char);
}

namespace case18 {
template<class T> constexpr T v = T(1);
template const int v<int>;
template<class T> T w;
template long w<long>;
}

namespace case19 {
inline namespace I { template<class T> struct S{}; template<class T> void f(){} }
template struct S<int>;
template<> struct S<char>{};
template void f<int>();
template<> void f<char>(){}
}
