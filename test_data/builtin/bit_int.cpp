_BitInt(7) small;
unsigned _BitInt(40) wide;
auto a = small + small;
//       ^^^^^^^^^^^^^ prvalue _BitInt(7)
auto b = small + 1;
//       ^^^^^^^^^ prvalue int
auto c = wide + 1;
//       ^^^^^^^^ prvalue unsigned _BitInt(40)
auto d = wide + 1LL;
//       ^^^^^^^^^^ prvalue long long
static_assert(sizeof(small) == 1 && sizeof(wide) == 8 && sizeof(_BitInt(17)) == 4);
template <int N> constexpr int count(unsigned x) { return __builtin_popcountg(static_cast<unsigned _BitInt(N)>(x)); }
static_assert(count<3>(0xff) == 3);
_BitInt(1) only_a_sign;
// ^ error: bit-int-width
