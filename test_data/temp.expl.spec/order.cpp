namespace case1 {
template<class T> struct S {};
S<int> s;
template<> struct S<int> {};
//                ^ error: specialization-after-use
}

namespace case2 {
template<class T> void f(T){}
void g(){ f(1); }
template<> void f(int){}
//              ^ error: specialization-after-use
}

namespace case3 {
template<class T> struct S { void f(){} };
void g(){ S<int>().f(); }
template<> void S<int>::f(){}
//                      ^ error: specialization-after-use
}

namespace case4 {
template<class T> struct S { struct I{}; };
S<int>::I i;
template<> struct S<int>::I{};
//                        ^ error: specialization-after-use
}

namespace case5 {
template<class T> struct S { static int v; };
template<class T> int S<T>::v;
int k = S<int>::v;
template<> int S<int>::v = 1;
//                     ^ error: specialization-after-use
}

namespace case6 {
template<class T> int v = 0;
int k = v<int>;
template<> int v<int> = 1;
//             ^ error: specialization-after-use
}

namespace case7 {
template<class T> void f(){}
template void f<int>();
template<> void f<int>();
//              ^ error: specialization-after-use
}

namespace case8 {
template<class T> struct S{};
template struct S<int>;
template<> struct S<int>{};
//                ^ error: specialization-after-use
}

namespace case9 {
template<class T> void f(T){}
template<> void f(int);
void g(){ f(1); f(1L); }
template<> void f(int){}
template<> void f(char){}
}

namespace case10 {
template<class T> void f(T){}
template<class T> void g(T t){ f(t); }
template<> void f(int){}
void h(){ g(1); }
}

namespace case11 {
template<class T> int f(T){return 0;}
decltype(f(1)) x;
template<> int f(int){return 1;}
}
