constexpr int collatz(long n) {
    int steps = 0;
    while (n != 1) {
        n = n % 2 ? 3 * n + 1 : n / 2;
        ++steps;
    }
    return steps;
}
static_assert(collatz(27) == 111);

constexpr int unrolled(int count) {
    int done = 0, rounds = (count + 2) / 3;
    switch (count % 3) {
    case 0: do { ++done;
    case 2:      ++done;
    case 1:      ++done;
            } while (--rounds > 0);
    }
    return done;
}
static_assert(unrolled(7) == 7 && unrolled(8) == 8 && unrolled(9) == 9);

constexpr int passes_declaration(int n) {
    switch (n) {
        int later;
    default:
        later = n;
        for (int all[] = {1, 2, 3, 4}; int i : all) {
            if (i == 2) continue;
            if (i == 4) break;
            later += i;
        }
        return later;
    }
}
static_assert(passes_declaration(10) == 14);

constexpr int table(int i) {
    static constexpr int squares[] = {0, 1, 4, 9};
    auto [a, b, c, d] = squares;
    return squares[i] + d;
}
static_assert(table(2) == 13);

constexpr int context() { if consteval { return 1; } else { return 2; } }
static_assert(context() == 1);

constexpr int endless(int n) { return endless(n + 1); }
static_assert(endless(0));
//            ^ error: not-constant
constexpr int falls_off(bool b) { if (b) return 1; }
constexpr int fallen = falls_off(false);
//            ^ error: not-constant
