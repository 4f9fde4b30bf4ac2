struct Pair { int a; int b : 3; int get() const { return a; } static int zero(); };

void constants() {
    const int n = 1;
    constexpr Pair pair{1, 2};
    constexpr int table[2] = {1, 2};
    [](int i) { n; return pair.a + table[i] + pair.zero(); };
    [] { const int &bound = n; };
    //                      ^ error: not-captured
    [] { return &pair.a; };
    //           ^ error: not-captured
    [] { return pair.get(); };
    //          ^ error: not-captured
    [] { return +table; };
    //           ^ error: not-captured
}

void clauses(Pair pair, int x) {
    auto [a, b] = pair;
    [&a, b] {};
    [&b] {};
    //^ error: invalid-capture
    [=](decltype((x)) y) { y = 1; };
    [](int = 1, int) {};
    //          ^ error: invalid-capture
    auto self = [x](this auto &&) {};
    struct Hidden : private decltype(self) { using decltype(self)::operator(); };
    [](Hidden &hidden) { hidden(); };
    //                   ^ error: invalid-lambda-object
}

struct Copied {
    int m;
    void f() const { [*this]() mutable { m = 1; }; }
    //                                     ^ error: not-modifiable
};
