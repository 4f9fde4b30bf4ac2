struct Point { int x, y = 7; };
struct Line { Point from, to; };
struct Labelled : Point { char label[3]; };
constexpr Line elided = {1, 2, 3};
static_assert(elided.from.y == 2 && elided.to.x == 3 && elided.to.y == 7);
constexpr Line mixed = {elided.to, 4};
static_assert(mixed.from.x == 3 && mixed.to.x == 4);
constexpr Labelled labelled = {1, 2, "ab"};
static_assert(labelled.label[1] == 'b');
constexpr int grid[][2] = {1, 2, 3};
static_assert(sizeof grid == 4 * sizeof(int) && grid[1][1] == 0);
Point excess = {1, 2, 3};
//    ^ error: excess-initializers
struct Padded { int a; int : 3; int b; };
static_assert(Padded{1, 2}.b == 2);
union Either { int i; float f; };
Either both = {1, 2};
//     ^ error: excess-initializers
struct Refers { int &target; };
Refers dangling = {};
//     ^ error: uninitialized-reference
