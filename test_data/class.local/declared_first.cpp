namespace case1 {
void f() { struct A; int x; struct A { int y; }; A a; a.y = x; }
}

namespace case2 {
void f() { struct A; A *p = 0; using T = int; struct A { T y; }; p->y = 1; A a; p = &a; }
}

namespace case3 {
void f() { struct A; struct B { A *a; }; int k; struct A { B b; }; A a; a.b.a = &a; }
}

namespace case4 {
void f() { enum E {a}; enum E {b}; }
//                     ^ error: redeclaration
}

namespace case5 {
void f() { struct E {}; enum E {}; }
//                      ^ error: redeclaration
}

namespace case6 {
void f() { struct A; struct B; const int n = 2; struct B { A *a; int v[n]; }; A *p; struct A { B b; int p; }; A a; p = &a; a.b.a = p; }
}
