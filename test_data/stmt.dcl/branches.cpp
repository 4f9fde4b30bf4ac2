namespace case1 {
void f() { if constexpr (true) { goto a; } else { a:; } }
//                               ^ error: jump-past-initialization
}

namespace case2 {
void f() { if consteval { goto a; } else { a:; } }
//                        ^ error: jump-past-initialization
}

namespace case3 {
void f() { int n=1; goto a; int v[n]; a:; }
//                  ^ error: jump-past-initialization
}

namespace case4 {
void f() { switch(1){ case 1 ... 5: case 3:; } }
//                                  ^ error: duplicate-case
}

namespace case5 {
void f() { if (static int x=1) ; }
//             ^ error: misplaced-specifier
}

namespace case6 {
void f() { try{}catch(static int x){ } }
//                    ^ error: misplaced-specifier
}

namespace case7 {
void f() { auto [a,a] = (int(&)[2])*(int*)0; }
//                 ^ error: redeclaration
}

namespace case8 {
struct S { static int x; };
void g(){ int S::x; }
//               ^ error: malformed-declaration
}

namespace case9 {
template<class T> void f(){ if constexpr (sizeof(T)>1) { goto a; a:; } else { switch(1){ case 1:; } } }
}
