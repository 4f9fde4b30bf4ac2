int i;
void function();
constexpr int category(const int &) { return 1; }
constexpr int category(const int &&) { return 2; }
static_assert(category(i) == 1 && category(1) == 2 && category(1L) == 2);
constexpr int constness(int &) { return 1; }
constexpr int constness(const int &) { return 2; }
static_assert(constness(i) == 1 && constness(1) == 2);
constexpr int callable(void (&)()) { return 1; }
constexpr int callable(void (&&)()) { return 2; }
static_assert(callable(function) == 1);
int by_value(int);
int by_value(int &);
int tie = by_value(i);
//  ^ error: ambiguous-call
struct Object {
    constexpr int get() const & { return 1; }
    constexpr int get() && { return 2; }
    void change();
    void consume() &&;
};
constexpr Object object;
static_assert(object.get() == 1 && Object().get() == 2);
void misuse(Object other) {
    object.change();
//         ^ error: object-mismatch
    other.consume();
//        ^ error: object-mismatch
}
