struct Bits { int field : 3; } bits;
struct Source { operator int &(); } source;
int i;
const int c = 0;
int &missing;
//   ^ error: uninitialized-reference
int &to_rvalue = 1;
//   ^ error: reference-to-rvalue
int &&to_lvalue = i;
//    ^ error: reference-to-lvalue
int &to_const = c;
//   ^ error: drops-qualifiers
long &unrelated = i;
//    ^ error: unrelated-reference
const volatile int &to_temporary = 1;
//                  ^ error: reference-to-rvalue
int &to_bits = bits.field;
//   ^ error: reference-to-bit-field
const int &copy_of_bits = bits.field;
long &&converted = i;
int &through_function = source;
int &listed{i};
int &to_list{};
//   ^ error: reference-to-rvalue
constexpr const int &same = c;
static_assert(&same == &c);
