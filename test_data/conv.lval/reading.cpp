struct Incomplete;
constexpr int three = 3;
int unknown;
constexpr int copied = unknown;
//            ^ error: not-constant
void f(const volatile long &value, Incomplete &object) {
  +value;
//^^^^^^ prvalue long
  +three;
//^^^^^^ prvalue int = 3
  auto copy = object;
//     ^ error: incomplete-type
}
