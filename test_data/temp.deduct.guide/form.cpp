namespace case1 {
template<class T> struct S { S(T); };
S(int) -> S<int>;
S(int) -> S<int>;
// ^ error: redeclaration
}

namespace case2 {
template<class T> struct S { S(T); };
S(int) -> S<int> {}
// ^ error: malformed-template
}

namespace case3 {
template<class T> struct S { S(T); };
static S(int) -> S<int>;
//     ^ error: misplaced-specifier
}

namespace case4 {
template<class T> struct S { S(T); };
S(int) const -> S<int>;
// ^ error: malformed-template
}

namespace case5 {
struct X { template<class T> struct S { S(T); }; private: S(int) -> S<int>; };
//                                                        ^ error: malformed-template
}

namespace case6 {
template<class T> struct S { S(T); };
S(int) -> S<int>;
explicit S(long) -> S<long>;
template<class T> S(T*) -> S<T>;
template<class T> requires true S(T*) -> S<T>;
}
