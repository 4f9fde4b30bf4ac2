enum class Colour { red, green };
constexpr bool same(const char *a, const char *b) { return __builtin_strcmp(a, b) == 0; }

template<class T, Colour C> constexpr const char *pretty(int) { return __PRETTY_FUNCTION__; }
#ifdef __clang__
static_assert(same(pretty<long, Colour::green>(0), "const char *pretty(int) [T = long, C = Colour::green]"));
#else
static_assert(same(pretty<long, Colour::green>(0),
                   "constexpr const char* pretty(int) [with T = long int; Colour C = Colour::green]"));
#endif

constexpr const char *plain() { return __func__; }
static_assert(same(plain(), "plain"));
