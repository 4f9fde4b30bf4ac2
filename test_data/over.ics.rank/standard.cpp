struct A {};
struct B : A {};
struct C : B {};
enum Small : short { small };
constexpr int promotion(int) { return 1; }
constexpr int promotion(long) { return 2; }
static_assert(promotion('a') == 1);
int neither = promotion(1u);
//  ^ error: ambiguous-call
constexpr int underlying(short) { return 1; }
constexpr int underlying(int) { return 2; }
static_assert(underlying(small) == 1);
constexpr int nearest(A *) { return 1; }
constexpr int nearest(B *) { return 2; }
constexpr int nearest(void *) { return 3; }
constexpr int nearest(bool) { return 4; }
static_assert(nearest((C *)nullptr) == 2);
static_assert(nearest((int *)nullptr) == 3);
constexpr int member(int B::*) { return 1; }
constexpr int member(int C::*) { return 2; }
static_assert(member((int A::*)nullptr) == 1);
constexpr int qualifiers(const int *) { return 1; }
constexpr int qualifiers(const volatile int *) { return 2; }
static_assert(qualifiers((int *)nullptr) == 1);
