// flags: -std=c++20 -pedantic-errors
struct Options {
    int first = 1;
    union { int number; const char *text; };
    int last;
};
constexpr Options options = {.text = "a", .last = 3};
static_assert(options.first == 1 && *options.text == 'a' && options.last == 3);
Options unknown = {.other = 1};
//      ^ error: bad-designator
Options reversed = {.last = 1, .first = 2};
//      ^ error: designator-order
Options both = {.number = 1, .text = ""};
//      ^ error: bad-designator
Options mixed = {.first = 1, 2};
//      ^ error: mixed-designators
