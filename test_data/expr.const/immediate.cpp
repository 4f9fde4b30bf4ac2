consteval int square(int n) { return n * n; }
consteval int fourth(int n) { return square(square(n)); }
consteval int apply(int (*function)(int)) { return function(3); }
template<class T> constexpr int escalated(T n) { return square(n); }

void use(int runtime) {
    int fine = square(2) + fourth(2) + apply(square) + escalated(2);
    square(runtime);
//  ^ error: immediate-call
    escalated(runtime);
//  ^ error: immediate-call
    auto address = &square;
    //              ^ error: immediate-address
}

constexpr int (*leaked)(int) = square;
//              ^ error: not-constant

int runtime;
constinit int early = __builtin_is_constant_evaluated() ? 1 : runtime;
constinit int late = runtime;
//            ^ error: not-constant
