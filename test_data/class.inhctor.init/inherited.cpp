struct Base { int n; constexpr Base(int n) : n(n) {} };
struct Derived : Base { using Base::Base; int extra = 5; };
static_assert(Derived(3).n == 3 && Derived(3).extra == 5);
struct Stuck : Base { using Base::Base; int &r; };
static_assert(!__is_constructible(Stuck, int) && !__is_constructible(Derived, Base));
