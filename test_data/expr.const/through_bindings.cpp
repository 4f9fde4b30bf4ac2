constexpr int numbers[2] = {4, 5};
struct Point { int x, y; };
constexpr Point origin{1, 2};
int changing[2];

void f() {
    auto &[first, second] = numbers;
    static_assert(second == 5);
    const auto &[x, y] = origin;
    static_assert(x + y == 3);
    auto &[a, b] = changing;
    static_assert(&b == changing + 1);
    static_assert(a == 0);
    //            ^ error: not-constant
    auto [c, d] = numbers;
    static_assert(c == 4);
    //            ^ error: not-constant
}

constexpr auto reader() {
    Point gone{7, 8};
    constexpr Point kept{1, 2};
    return [&](bool safe) { return (safe ? kept : gone).y; };
}
static_assert(reader()(true) == 2);
static_assert(reader()(false) == 8);
//            ^ error: not-constant

extern constinit int early;
int early = changing[0];
//  ^ error: not-constant

template<float> struct Exact {};
Exact<0.5> half;
Exact<0.1> tenth;
//    ^ error: constant-conversion

constexpr _Complex int stepped() { _Complex int z = 1; z++; return ++z; }
static_assert(__real__ stepped() == 3 && __imag__ stepped() == 0);

constexpr long switched() { union { int small; long large; }; small = 1; large = 2; return large; }
static_assert(switched() == 2);

auto unknown_reader = reader();
int read = unknown_reader(true);
//         ^^^^^^^^^^^^^^^^^^^^ prvalue int = 2
