#include <compare>
struct A { bool operator==(int) const; std::weak_ordering operator<=>(int) const; };
struct Paired { bool operator==(int) const; bool operator!=(int) const; };
struct Odd { void *operator==(int) const; };
void f(A a, Paired paired, Odd odd) {
  1 != a;
//^^^^^^ prvalue bool
  1 < a;
//^^^^^ prvalue bool
  1 <=> a;
//^^^^^^^ prvalue std::weak_ordering
  1 == paired;
//  ^^ error: invalid-operands
  odd != 1;
//    ^^ error: rewritten-not-bool
}
