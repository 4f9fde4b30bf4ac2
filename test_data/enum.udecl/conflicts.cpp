namespace case1 {
enum class A{x};
enum class B{x};
using enum A;
using enum B;
//         ^ error: conflicting-declaration
}

namespace case2 {
enum class A{x};
int x;
using enum A;
//         ^ error: conflicting-declaration
}

namespace case3 {
enum class A{x};
using enum A;
int x;
//  ^ error: conflicting-declaration
}

namespace case4 {
enum class A{x};
struct S { using enum A; using enum A; };
//                                  ^ error: conflicting-declaration
}

namespace case5 {
enum class A{x};
enum class B{x};
using A::x;
using B::x;
//       ^ error: conflicting-declaration
}

namespace case6 {
enum class A;
using enum A;
//         ^ error: incomplete-type
}

namespace case7 {
namespace A{ struct x{}; }
namespace B{ struct x{}; }
using A::x;
using B::x;
//       ^ error: conflicting-declaration
}

namespace case8 {
namespace A{ typedef int x; }
namespace B{ typedef long x; }
using A::x;
using B::x;
//       ^ error: conflicting-declaration
}

namespace case9 {
namespace A{ struct x{}; }
void f(){ struct x{}; using A::x; }
//                             ^ error: redeclaration
}

namespace case10 {
namespace A{ typedef int x; }
using A::x;
int x;
//  ^ error: conflicting-declaration
}

namespace case11 {
enum E{a};
using enum E;
enum class F{b};
using enum F;
using enum F;
using F::b;
struct b{};
}

namespace case12 {
namespace A{ struct x{}; int y; typedef int z; }
namespace B{ int x; typedef int z; using A::y; }
using A::x;
using B::x;
using A::z;
using B::z;
using A::y;
using B::y;
}
