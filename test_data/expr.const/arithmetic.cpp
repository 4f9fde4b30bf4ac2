constexpr int largest = 2147483647;
static_assert(-7 / 2 == -3 && -7 % 2 == -1 && -8 >> 1 == -4 && (1 << 31) == -largest - 1);
static_assert(0u - 1 == 4294967295u && 0xffffffffffffffff * 0xffffffffffffffff == 1);
static_assert((unsigned __int128)-1 > 1 && (unsigned __int128)-1 / 2 == ((unsigned __int128)1 << 127) - 1);
static_assert(0.1 + 0.2 != 0.3 && 0.1f + 0.2f == 0.3f && 1 + 1e-19L != 1 && 1 + 1e-19 == 1);
static_assert((int)-2.9 == -2 && (float)16777217 == 16777216);

constexpr int sum = largest + 1;
//            ^ error: not-constant
constexpr int quotient = (-largest - 1) / -1;
//            ^ error: not-constant
constexpr int by_zero = 1 % (largest - largest);
//            ^ error: not-constant
constexpr int shifted = 1 << (largest & 32);
//            ^ error: not-constant
constexpr int truncated = (int)1e10;
//            ^ error: not-constant

constexpr int narrow_types() {
    signed char c = 127;
    ++c;
    struct { unsigned low : 3; int sign : 2; } bits{7, 1};
    bits.low += 2;
    bits.sign++;
    return c + bits.low + bits.sign;
}
static_assert(narrow_types() == -129);

constexpr _Complex double z = {1, 2};
static_assert(__real__(z * z) == -3 && __imag__(z * z) == 4);
typedef int Four __attribute__((vector_size(16)));
constexpr Four v = Four{1, 2, 3, 4} * 2;
static_assert(v[3] == 8 && (v > 4)[2] == -1);
