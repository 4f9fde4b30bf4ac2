constexpr int f(int) { return 1; }
constexpr int f(double) { return 2; }
template <class T> constexpr int f(T) { return 3; }
constexpr int (*from_double)(double) = f;
constexpr int (&from_char)(char) = f;
static_assert(from_double(0) == 2 && from_char(0) == 3);
long (*other)(int) = &f;
//                    ^ error: no-matching-function
bool untyped = f;
//   ^ error: unresolved-overloads
struct S {
    int g(int);
    static int g(long);
};
int (S::*member)(int) = &S::g;
int (*free_function)(long) = &S::g;
int (S::*unmarked)(int) = S::g;
//                           ^ error: uncalled-member-function
