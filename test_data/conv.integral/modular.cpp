constexpr unsigned char byte = -1;
constexpr short half = 65534u;
constexpr long flag = true;
static_assert(byte == 255 && half == -2 && flag == 1);
enum class Scoped { one };
int number = Scoped::one;
//  ^ error: no-conversion
