#include <compare>
enum A { a }; enum B { b };
void f(int i, unsigned u, double d, bool flag, int *p, int (&array)[2]) {
  i <=> 1L;
//^^^^^^^^ prvalue std::strong_ordering
  i <=> d;
//^^^^^^^ prvalue std::partial_ordering
  u <=> 1;
//^^^^^^^ prvalue std::strong_ordering
  p <=> array;
//^^^^^^^^^^^ prvalue std::strong_ordering
  i <=> u;
//  ^^^ error: narrowing
  flag <=> i;
//     ^^^ error: invalid-operands
  a <=> b;
//  ^^^ error: invalid-operands
  array <=> array;
//      ^^^ error: invalid-operands
}
static_assert((1 <=> 2) < 0);
