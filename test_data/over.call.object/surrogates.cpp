using Narrow = char (&)[1];
using Wide = char (&)[2];
struct Callable {
    using FromInt = Narrow (*)(int);
    using FromDouble = Wide (*)(double);
    operator FromInt() const;
    operator FromDouble() const;
    char (&operator()(const char *) const)[3];
} callable;
static_assert(sizeof callable(1) == 1 && sizeof callable(1.0) == 2 && sizeof callable("") == 3);
auto &nothing = callable();
//    ^ error: no-matching-function
