namespace case1 {
template<class T> concept C = sizeof(T)>1;
template<class T> concept D = C<T> && sizeof(T)>2;
template<D T> struct S{};
template<template<C> class X> struct U{};
U<S> u;
// ^ error: template-argument-kind
}

namespace case2 {
template<template<class> class X> struct A;
template<class,class> struct B;
A<B> *p;
// ^ error: template-argument-kind
}

namespace case3 {
template<class T, class U = int> struct D;
template<class T, class U> struct D{};
template<class T, class... U> struct P;
template<template<class> class X> struct A;
A<D> *a;
A<P> *b;
template<template<class...> class X> struct B;
template<class,class> struct Two;
B<Two> *c;
}

namespace case4 {
template<template<class> class X> void f();
template<template<class,class> class X> int f();
template<class,class> struct Two;
int k = f<Two>();
}
