static_assert(__builtin_clz(1) == 31 && __builtin_ctzll(8) == 3 && __builtin_popcountl(-1) == 64);
static_assert(__builtin_clzg((unsigned char)0, 8) == 8 && __builtin_bswap32(0x01020304) == 0x04030201);
static_assert(__builtin_strlen("four") == 4 && __builtin_memcmp("ab", "ac", 2) < 0);
static_assert(*__builtin_strchr("abc", 'b') == 'b' && __builtin_expect(3, 1) == 3);
static_assert(__builtin_isnan(__builtin_nanf("")) && __builtin_isinf(__builtin_huge_vall()) && __builtin_signbit(-0.0));
static_assert(__builtin_fpclassify(0, 1, 2, 3, 4, 1e-310) == 3);
static_assert(__builtin_bit_cast(unsigned, 1.0f) == 0x3f800000);

struct Padded { char tag; int values[3]; };
static_assert(__builtin_offsetof(Padded, values[2]) == 12);

constexpr bool overflows(long a, unsigned b) { short result; return __builtin_mul_overflow(a, b, &result); }
static_assert(!overflows(-2, 16384) && overflows(2, 16384));

constexpr int shifts() {
    int all[] = {1, 2, 3};
    __builtin_memmove(all + 1, all, 2 * sizeof(int));
    return all[2];
}
static_assert(shifts() == 2);

int unknown;
static_assert(__builtin_constant_p(1 + 2) && !__builtin_constant_p(unknown));
constexpr int zeros = __builtin_clz(0);
//            ^ error: not-constant
struct Gap { char c; short s; };
constexpr int padding = __builtin_bit_cast(int, Gap{1, 2});
//            ^ error: not-constant
