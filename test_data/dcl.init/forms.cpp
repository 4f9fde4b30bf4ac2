struct Empty {};
struct Plain { int a; };
struct Abstract { virtual void f() = 0; };
struct Pinned {
    Pinned(int);
    Pinned(Pinned &&) = delete;
};
class Sealed { ~Sealed(); };
const Empty empty;
const Plain plain;
//          ^ error: uninitialized-const
const int number;
//        ^ error: uninitialized-const
Abstract abstract;
//       ^ error: abstract-class
Sealed sealed;
//     ^ error: inaccessible-member
Pinned elided = Pinned(1), converted = 1;
int two(1, 2);
//  ^ error: excess-initializers
constexpr Plain zeroed = Plain(), parenthesized(2.5);
static_assert(zeroed.a == 0 && parenthesized.a == 2);
int array[](1, 2, 3);
static_assert(sizeof array == 3 * sizeof(int));
