enum Plain { a = 'a', size = sizeof(a), next };
enum class Byte : unsigned char { last = 255, past };
//                                            ^ error: enumerator-range
static_assert(size == 1 && next == 2 && sizeof(a) == sizeof(int));
