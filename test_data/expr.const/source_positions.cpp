// flags: -std=c++20
#include <source_location>

static_assert(__builtin_LINE() == __LINE__);
static_assert(__builtin_strcmp(__builtin_FILE(), __FILE__) == 0);
constexpr unsigned char narrow{__builtin_LINE()};

constexpr int line(int at = __builtin_LINE()) { return at; }
constexpr int nested(int at = line()) { return at; }
constexpr int inside() { return line(); }
static_assert(line() == __LINE__ && nested() == __LINE__ && inside() == 10);

constexpr const char *caller(const char *name = __builtin_FUNCTION()) { return name; }
static_assert(*caller() == 0);
void outer() { static_assert(__builtin_strcmp(caller(), "outer") == 0); }

struct Marked { int at = __builtin_LINE(); };
static_assert(Marked{}.at == __LINE__);

constexpr auto here(std::source_location at = std::source_location::current()) { return at; }
constexpr auto kept = here();
static_assert(kept.line() == 21 && here().line() == __LINE__);
static_assert(__builtin_strcmp(kept.file_name(), __FILE__) == 0);
void named() { static_assert(__builtin_strcmp(here().function_name(), "void named()") == 0); }
template<int> constexpr int in_template() { return here().line(); }
static_assert(in_template<0>() == 25);
static_assert(line() == 1);
//            ^ error: static-assertion
