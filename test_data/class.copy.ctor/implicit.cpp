struct Greedy { Greedy(); Greedy(Greedy &); };
struct HasGreedy { Greedy g; };
static_assert(__is_constructible(HasGreedy, HasGreedy &) && !__is_constructible(HasGreedy, const HasGreedy &));
struct MoveOnly { MoveOnly(MoveOnly &&); };
struct HasMoveOnly { MoveOnly m[2]; };
static_assert(__is_constructible(HasMoveOnly, HasMoveOnly) && !__is_constructible(HasMoveOnly, HasMoveOnly &));
struct Pinned { Pinned(const Pinned &); Pinned(Pinned &&) = delete; };
struct FallsBack { Pinned p; };
static_assert(!__is_constructible(Pinned, Pinned) && __is_constructible(FallsBack, FallsBack));
struct Rvalue { int &&r; };
static_assert(!__is_constructible(Rvalue, Rvalue &) && __is_trivially_constructible(Rvalue, Rvalue));
struct Counting { int n = 0; constexpr Counting() {} constexpr Counting(const Counting &o) : n(o.n + 1) {} };
struct Pair : Counting { Counting each[2]; int plain = 7; };
constexpr Pair first, second = first;
static_assert(second.n == 1 && second.each[1].n == 1 && second.plain == 7);
struct ByValue { ByValue(ByValue); };
//^ error: constructor-by-value
