int variable;
const int small = 99, large = 999;
struct Takes { Takes(char); };
enum class Byte : unsigned char {};
char fits{small};
char overflows{large};
//   ^ error: narrowing
char unknown{variable};
//   ^ warning: narrowing-variable
unsigned negative{-1};
//       ^ error: narrowing
int truncated{2.0};
//  ^ error: narrowing
float inexact{0.1}, exact{1 << 24};
float rounded{(1 << 24) + 1};
//    ^ error: narrowing
float huge{1e300};
//    ^ error: narrowing
bool from_pointer{&variable};
//   ^ error: narrowing
Takes argument{large};
//    ^ error: narrowing
Byte byte{42};
Byte too_large{256};
//   ^ error: narrowing
Byte copied = {42};
//   ^ error: no-conversion
