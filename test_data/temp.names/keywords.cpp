namespace case1 {
template<class T> void f(){ T::x p; }
//                          ^ error: missing-typename
}

namespace case2 {
template<class T> void f(T t){ t.g<int>(); }
//                               ^ error: missing-template-keyword
}

namespace case3 {
template<class T> void f(T t){ t.template g<int>(); t.x < 1; bool b = t.x < 1 && t.y > (2); b = t.a < t.b > (1); }
}

namespace case4 {
template<class T> void f(T t, int n){ if (t.x < n > (2)) {} }
}

namespace case5 {
template<class T> struct B { template<class> void g(); };
template<class T> struct S { B<int> b; template<class> void h(); struct I { template<class> void k(); }; void f(S s, I i){ b.g<T>(); s.h<T>(); this->h<T>(); } };
}
