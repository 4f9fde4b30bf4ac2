namespace case1 {
void f() { int x=0; switch(x){ case 0: [[fallthrough(1)]]; case 1: ; } }
//                                       ^ error: syntax
}

namespace case2 {
[[noreturn(1)]] void f();
// ^ error: syntax
}

namespace case3 {
[[nodiscard(1)]] int f();
// ^ error: syntax
}

namespace case4 {
[[nodiscard()]] int f();
// ^ error: syntax
}

namespace case5 {
[[maybe_unused(1)]] int f();
// ^ error: syntax
}

namespace case6 {
[[using gnu: gnu::cold]] void f();
//           ^ error: syntax
}

namespace case7 {
template<class T> void f(T){}
[[deprecated]] template void f(int);
// ^ error: syntax
}

namespace case8 {
[[deprecated]] static_assert(true);
// ^ error: syntax
}

namespace case9 {
namespace A {}
[[deprecated]] namespace B = A;
// ^ error: syntax
}
