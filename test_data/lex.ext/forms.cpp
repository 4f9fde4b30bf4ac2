constexpr int operator""_n(unsigned long long) { return 1; }
constexpr int operator""_n(const char *) { return 2; }
constexpr int operator""_n(char16_t) { return 3; }
constexpr int operator""_n(const char *, unsigned long length) { return 10 + length; }
template <char... digits> constexpr int operator""_count() { return sizeof...(digits); }
struct Text { char first; constexpr Text(const char *text) : first(*text) {} };
template <Text text> constexpr char operator""_first() { return text.first; }
static_assert(1_n == 1 && 1.5_n == 2 && u'a'_n == 3 && "ab" "c"_n == 13);
static_assert(0x1F_count == 4 && "xy"_first == 'x');
auto a = 'a'_n;
//       ^^^^^ error: no-literal-operator
auto b = 1_none;
//       ^^^^^^ error: no-literal-operator
