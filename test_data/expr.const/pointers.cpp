struct Point { int x, y; };
constexpr Point grid[2][3] = {{{1, 2}}, {{3, 4}, {5, 6}}};
constexpr const int *inner = &grid[1][1].y;
static_assert(*inner == 6 && grid[1][2].x == 0 && &grid[0][3] - grid[0] == 3 && &grid[0][0].x < inner);
constexpr const char *text = "abc";
static_assert(text[2] == 'c' && text + 1 != text);

constexpr int beyond = grid[0][3].x;
//            ^ error: not-constant
constexpr const Point *before = grid[1] - 1;
//                     ^ error: not-constant
int one, other;
static_assert(&one != &other);
constexpr bool ordered = &one < &other;
//             ^ error: not-constant
constexpr bool adjacent = &one + 1 == &other;
//             ^ error: not-constant
constexpr int unknown = one;
//            ^ error: not-constant

constexpr const int &extended = 5;
struct Holder { const int &value; };
constexpr Holder holder{6};
static_assert(extended + holder.value == 11);

struct Self { const Self *self = this; int n = 3; };
constexpr Self self;
static_assert(self.self->self->n == 3);

struct Base { int b = 1; constexpr int get() const { return b; } };
struct Derived : Base { int d = 2; };
constexpr Derived derived;
constexpr int Base::*down = static_cast<int Base::*>(&Derived::d);
static_assert(derived.*down == 2 && (derived.*&Derived::get)() == 1);
constexpr Base base;
constexpr int missing = base.*down;
//            ^ error: not-constant
constexpr const Derived *wrong = static_cast<const Derived *>(&base);
//                       ^ error: not-constant

template<int N> constexpr int length(const int (&)[N]) { return N; }
void unknown_object(int (&array)[4]) { static_assert(length(array) == 4); }

void automatic() {
    constexpr int local = 1;
    constexpr const int *address = &local;
    //                   ^ error: not-constant
}
