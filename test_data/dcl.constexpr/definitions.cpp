// flags: -std=c++14
int runtime();
struct Resource { Resource(); ~Resource(); };

constexpr int sometimes(bool b) { return b ? runtime() : 1; }
constexpr int refers(const Resource &) { return 1; }
template<class T> constexpr int generic(T) { return runtime(); }
int instance = generic(Resource());

constexpr int always() { return 1 + runtime(); }
//            ^ error: never-constant
constexpr int takes(Resource) { return 1; }
//            ^ error: not-literal
struct Empty {};
struct Shared : virtual Empty { constexpr Shared() {} };
//                                        ^ error: not-literal

struct Self { const Self *self; constexpr Self() : self(this) {} };
constexpr Self elided = Self();
static_assert(elided.self == &elided, "");
