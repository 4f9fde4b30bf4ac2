namespace case1 {
template<class T> struct S;
template<class T> union S<T*> {};
//                      ^ error: conflicting-declaration
}

namespace case2 {
template<class T> struct S;
template<class T> struct S<T> {};
//                       ^ error: malformed-template
}

namespace case3 {
template<class T> struct S;
template<class T> struct S<T*> {};
template<class U> struct S<U*> {};
//                       ^ error: redefinition
}

namespace case4 {
template<class T> int v;
template<class T> int v<T*>;
template<class T> int v<T*>;
//                    ^ error: redefinition
}

namespace case5 {
template<class T> int v;
template<class T> int v<T>;
//                    ^ error: malformed-template
}

namespace case6 {
template<class T, T t> struct S;
template<class T> struct S<T,1> {};
//                       ^ error: malformed-template
}

namespace case7 {
template<class T, class = void> struct S;
template<class...> using V = void;
template<class T> struct S<T, V<typename T::a>>{};
template<class T> struct S<T*, V<typename T::b>>{};
}

namespace case8 {
template<class T> concept C = sizeof(T)>1;
template<class T> struct S;
template<C T> struct S<T>{ void f(); };
template<class T> requires (!C<T>) struct S<T>{ void f(); };
template<C T> void S<T>::f(){}
template<class T> requires (!C<T>) void S<T>::f(){}
}

namespace case9 {
template<auto N> struct S;
template<int N> struct S<N>{};
template<class... T> struct U;
template<class A, class... T> struct U<A, T...>{};
}
