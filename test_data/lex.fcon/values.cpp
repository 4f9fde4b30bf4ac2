auto a = 1.5f;
//       ^^^^ prvalue float
auto b = 1e3L;
//       ^^^^ prvalue long double
static_assert(0x1.8p1 == 3.0);
static_assert(0.1 + 0.2 != 0.3);
static_assert(0.1f != 0.1 && 0.1 != 0.1L);
static_assert(09.5 == 9.5 && 1'0.0'1 == 10.01 && .5 == 5.e-1);
auto c = 0x1.8;
//       ^^^^^ error: invalid-number
auto d = 1e+;
//       ^^^ error: invalid-number
