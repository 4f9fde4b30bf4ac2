struct Open; struct S { char c; int bits : 2; alignas(16) char aligned; };
static_assert(sizeof(int &) == 4 && sizeof "ab" == 3 && sizeof(S::c) == 1);
static_assert(alignof(long[]) == 8 && __alignof__(S().aligned) == 16);
template <class T> constexpr bool sized(decltype(sizeof(T))) { return true; }
template <class T> constexpr bool sized(...) { return false; }
static_assert(sized<int>(0) && !sized<void>(0) && !sized<Open>(0) && !sized<int()>(0));
auto a = sizeof(Open);
//       ^^^^^^ error: incomplete-type
auto b = sizeof(S().bits);
//       ^^^^^^ error: bit-field-operand
