#include <typeinfo>
struct Throws { ~Throws() noexcept(false); }; struct B { virtual ~B(); }; struct D : B {};
int risky(); int safe(int = 0) noexcept; int defaulted(int = risky()) noexcept;
B *b; int (*pointer)() noexcept;
static_assert(noexcept(safe() + pointer()) && noexcept(sizeof(risky())));
static_assert(!noexcept(safe(risky())) && !noexcept(defaulted()) && !noexcept(throw 1));
static_assert(!noexcept(Throws()) && !noexcept(new int) && noexcept(delete b));
static_assert(noexcept(dynamic_cast<D *>(b)) && !noexcept(dynamic_cast<D &>(*b)) && !noexcept(typeid(*b)));
