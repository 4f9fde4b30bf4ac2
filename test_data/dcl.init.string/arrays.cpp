constexpr char deduced[] = "abc", padded[6] = {"abc"};
static_assert(sizeof deduced == 4 && padded[5] == 0);
constexpr unsigned char bytes[] = "\xff";
static_assert(bytes[0] == 255);
char utf8[] = u8"a";
char no_room[3] = "abc";
//   ^ error: string-too-long
wchar_t wide[] = "abc";
//      ^ error: bad-initializer
char copy[4] = deduced;
//   ^ error: bad-initializer
