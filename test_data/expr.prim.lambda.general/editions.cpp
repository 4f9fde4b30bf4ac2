// flags: -std=c++14 -pedantic-errors
struct S {
    void f() {
        [x = 1](auto) {};
        [=, this] {};
//      ^ error: later-edition
    }
};
