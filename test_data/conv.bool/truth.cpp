struct S { int m; };
constexpr bool fraction = 0.5, zero = 0, member = &S::m, direct(nullptr);
static_assert(fraction && !zero && member && !direct);
bool copied = nullptr;
//   ^ error: no-conversion
