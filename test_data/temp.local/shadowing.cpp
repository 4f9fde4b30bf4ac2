namespace case1 {
template<template<class T, class T> class X> struct S;
//       ^ error: shadowed-template-parameter
}

namespace case2 {
template<class T, template<class T> class X> struct S;
//                ^ error: shadowed-template-parameter
}

namespace case3 {
template<class T> void f(int T);
//                           ^ error: shadowed-template-parameter
}

namespace case4 {
template<class T> struct S { enum T {}; };
//                                ^ error: shadowed-template-parameter
}

namespace case5 {
template<class T> struct S { struct I { template<class T> void f(); }; };
//                                               ^ error: shadowed-template-parameter
}

namespace case6 {
template<class T> void f(){ [](int T){}; }
//                                 ^ error: shadowed-template-parameter
}

namespace case7 {
template<class T> void f(){ try{}catch(int T){} }
//                                         ^ error: shadowed-template-parameter
}

namespace case8 {
template<class T> void f(){ void T(); }
//                               ^ error: shadowed-template-parameter
}

namespace case9 {
template<class T> concept T = true;
//                        ^ error: shadowed-template-parameter
}

namespace case10 {
template<class T> struct S { template<class U> void f(); };
template<class T> template<class T> void S<T>::f(){}
//                         ^ error: shadowed-template-parameter
}

namespace case11 {
template<class T> struct S { void f(int); struct I; };
template<class U> void S<U>::f(int T){ int x = T; }
template<class U> struct S<U>::I { int T; };
}

namespace case12 {
template<class T> struct S { template<class V> void f(); };
template<class U> template<class T> void S<U>::f(){ }
}

namespace case13 {
template<class T> struct S { void f(); };
template<class U> void S<U>::f(){ int T = 0; }
}
