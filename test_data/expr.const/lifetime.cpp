struct Tracer {
    int &log, id;
    constexpr ~Tracer() { log = log * 10 + id; }
};
struct Pair : Tracer { Tracer first, second; };
constexpr int order() {
    int log = 0;
    {
        Pair pair{{log, 1}, {log, 2}, {log, 3}};
        const Tracer &kept = Tracer{log, 4};
        Tracer{log, 5};
    }
    return log;
}
static_assert(order() == 54321);

constexpr int dangles() { int *p; { int n = 1; p = &n; } return *p; }
constexpr int dangling = dangles();
//            ^ error: not-constant
constexpr int reads_early() { int n; return n; }
constexpr int indeterminate = reads_early();
//            ^ error: not-constant
constexpr int casts_const() { const int n = 1; return const_cast<int &>(n) = 2; }
constexpr int modified = casts_const();
//            ^ error: not-constant

union Either { int number; char text[2]; };
constexpr char switches() {
    Either either{1};
    either.text[0] = 'a';
    either.text[1] = 'b';
    Either copy = either;
    return copy.text[1];
}
static_assert(switches() == 'b');
constexpr Either either{1};
constexpr char inactive = either.text[0];
//             ^ error: not-constant

struct Counter { mutable int n; };
constexpr Counter counter{1};
constexpr int count = counter.n;
//            ^ error: not-constant

constexpr int allocates(int n, bool frees) {
    int *all = new int[n]{1, 2};
    int sum = all[0] + all[1] + all[n - 1];
    if (frees) delete[] all;
    return sum;
}
static_assert(allocates(5, true) == 3);
constexpr int leaked = allocates(5, false);
//            ^ error: not-constant
constexpr bool twice() { int *p = new int; delete p; delete p; return true; }
constexpr bool freed = twice();
//             ^ error: not-constant
