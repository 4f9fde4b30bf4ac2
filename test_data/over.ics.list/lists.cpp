namespace std {
template <class E> class initializer_list {
    const E *first;
    decltype(sizeof 0) count;
};
}
struct Pair { int a, b; };
struct Other { int x, y; };
char (&prefers(std::initializer_list<long>))[1];
char (&prefers(int))[2];
static_assert(sizeof prefers({1}) == 1);
char (&shorter(int (&&)[2]))[1];
char (&shorter(int (&&)[3]))[2];
static_assert(sizeof shorter({1}) == 1 && sizeof shorter({1, 2, 3}) == 2);
char (&named(Pair))[1];
char (&named(Other))[2];
static_assert(sizeof named({.y = 1}) == 2);
auto &either = named({1, 2});
//    ^ error: ambiguous-call
struct Sized {
    Sized();
    Sized(int, int) = delete;
    Sized(std::initializer_list<int>);
};
Sized listed{1, 2};
Sized parenthesized(1, 2);
//    ^ error: deleted-function
Sized narrowed{1.5, 2};
//    ^ error: narrowing
