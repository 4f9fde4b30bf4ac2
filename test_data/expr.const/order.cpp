constexpr int later();
constexpr int too_early = later();
//            ^ error: not-constant
constexpr int later() { return 1; }
static_assert(later() == 1);

extern const int size;
constexpr int unknown = size;
//            ^ error: not-constant
const int size = 2;
static_assert(size == 2);

struct Unfinished {
    static constexpr int one() { return 1; }
    static constexpr int inside = one();
    //                   ^ error: not-constant
    void body() { static_assert(one() == 1); }
};

template<class T> struct Instantiated {
    static constexpr T one() { return 1; }
    static constexpr T inside = one();
};
static_assert(Instantiated<int>::inside == 1);
