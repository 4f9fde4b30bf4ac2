namespace case1 {
namespace A {}
namespace B {}
namespace A = B;
//        ^ error: redeclaration
}

namespace case2 {
template<class T> using A = int;
template<class T> using A = long;
//                      ^ error: conflicting-declaration
}

namespace case3 {
template<class T> using A = int;
template<class T, class U> using A = int;
//                               ^ error: conflicting-declaration
}

namespace case4 {
int v;
extern inline int v;
//                ^ error: misplaced-specifier
}

namespace case5 {
extern const int x;
static const int x = 1;
//               ^ error: conflicting-declaration
}

namespace case6 {
extern constinit int x;
int g();
int x = g();
//  ^ error: not-constant
}

namespace case7 {
template<class T> concept C = true;
template<C T> struct S;
template<class T> struct S;
//                       ^ error: conflicting-declaration
}

namespace case8 {
template<class T> extern int v;
template<int N> extern int v;
//                         ^ error: conflicting-declaration
}

namespace case9 {
template<class T> extern int v;
extern int v;
//         ^ error: redeclaration
}

namespace case10 {
void f(){ extern int g; }
long g;
//   ^ error: conflicting-declaration
}

namespace case11 {
void f(){ int g(); }
long g();
//   ^ error: conflicting-declaration
}

namespace case12 {
void f(){ void g(); }
int g;
//  ^ error: redeclaration
}

namespace case13 {
extern int x;
auto x = 1.0;
//   ^ error: conflicting-declaration
}

namespace case14 {
namespace N{}
void f(){ int N(); }
//            ^ error: redeclaration
}

namespace case15 {
namespace N { struct X{}; }
struct N::X {};
//        ^ error: redefinition
}

namespace case16 {
template<class T> struct S;
struct N { template<class T> struct B; };
template<class T> struct N::B;
//                          ^ error: qualified-forward-declaration
}

namespace case17 {
template<class T> using A = T*;
template<class U> using A = U*;
template<class T> extern T v;
template<class U> U v;
}
