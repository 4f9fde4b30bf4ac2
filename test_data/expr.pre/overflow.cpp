constexpr int largest = 2147483647;
constexpr int wraps = largest + 1;
//            ^ error: not-constant
constexpr unsigned modular = 4294967295u + 1u;
static_assert(modular == 0);
struct Meters {};
long operator+(Meters, Meters);
void f(Meters m) {
  m + m;
//^^^^^ prvalue long
}
