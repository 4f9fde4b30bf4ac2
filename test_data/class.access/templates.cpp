namespace case1 {
class A { static int v; };
template<class T> int f(){ return A::v; }
//                                   ^ error: inaccessible-member
}

namespace case2 {
class A { typedef int I; static int v; A(); template<class T> struct N; template<class T, I = 0> I f(I = v); };
template<class T, A::I> A::I A::f(I){ A a; return [](auto){ return v; }(1); }
template<class T> struct A::N { I i = v; };
template<class T> struct A::N<T*> : A { I j; };
}
