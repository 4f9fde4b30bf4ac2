// flags: -std=c++20
#include <source_location>
struct Place {
    const char *file;
    unsigned line;
    constexpr Place(std::source_location at) : file(at.file_name()), line(at.line()) {}
};
constexpr Place here = std::source_location::current();
static_assert(here.file != nullptr);
