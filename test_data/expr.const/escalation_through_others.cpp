consteval int id(int x) { return x; }
template<class T> constexpr int escalated(T x) { return id(x); }
int unknown;

constexpr int stays(int x) { return escalated(x); }
//                                  ^ error: immediate-call
constexpr int fixed() { return escalated(1); }

template<class T> constexpr int through_const(T x) { const int y = id(x); return y; }
int a = through_const(unknown);
//      ^ error: immediate-call

auto lambda = [](int x) { return id(x); };
int (*pointer)(int) = lambda;
//                    ^ error: immediate-address

struct Pair { int first, second = id(first); };
void aggregates() {
    Pair known{1};
    Pair other{unknown};
    //   ^ error: immediate-call
}
struct Implicit { int value = id(unknown); };
void implicit() { Implicit it; }
//                         ^ error: immediate-call
struct Written {
    int value = id(unknown);
    Written() {}
//  ^ error: immediate-call
};
