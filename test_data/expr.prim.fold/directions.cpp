template <int... N> constexpr int left() { return (... - N); }
template <int... N> constexpr int right() { return (N - ...); }
template <int... N> constexpr int from_ten() { return (10 - ... - N); }
template <bool... B> constexpr bool all() { return (B && ...); }
static_assert(left<5, 2, 1>() == 2 && right<5, 2, 1>() == 4 && from_ten<>() == 10 && all<>());
template <int... N> int sum() { return (N + ...); }
//                                     ^ error: empty-fold
int empty = sum<>();
