template <class T> constexpr int plain(T) { return 1; }
constexpr int plain(int) { return 2; }
static_assert(plain(1) == 2 && plain('a') == 1);
template <class T> constexpr int special(T) { return 1; }
template <class T> constexpr int special(T *) { return 2; }
static_assert(special("") == 2);
template <class T> struct Constrained {
    static constexpr int get() { return 1; }
    static constexpr int get() requires(sizeof(T) == 1) { return 2; }
};
static_assert(Constrained<int>::get() == 1 && Constrained<char>::get() == 2);
struct Base {
    int value;
    constexpr Base(int, int = 0) : value(1) {}
};
struct Derived : Base {
    using Base::Base;
    constexpr Derived(int) : Base(0) { value = 2; }
};
static_assert(Derived(0).value == 2 && Derived(0, 0).value == 1);
struct Number {
    constexpr operator int() const { return 1; }
    constexpr operator double() const { return 2; }
};
constexpr int exact = Number();
static_assert(exact == 1);
long neither = Number();
//   ^ error: ambiguous-conversion
namespace a { extern "C" int shared(int); }
namespace b { extern "C" int shared(int); }
using namespace a;
using namespace b;
int one_function = shared(1);
