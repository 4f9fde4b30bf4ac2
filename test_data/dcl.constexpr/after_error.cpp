// An assertion that cannot be evaluated is not taken to hold.
constexpr int twice(int n) { return n.absent * 2; }
//                                    ^ error: not-a-class
static_assert(twice(2) == 4);
//            ^ error: not-constant
int ordinary_use() { return twice(3); }
