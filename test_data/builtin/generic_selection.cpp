const long number = 1;
int target;
static_assert(_Generic(number, int: 1, long: 2, default: 3) == 2);
static_assert(_Generic("text", default: 3, const char *: 1) == 1);
int &chosen = _Generic(1.0, float: 0, default: target);
template <class T> constexpr int kind = _Generic(T{}, int: 1, default: 0);
static_assert(kind<int> == 1 && kind<char> == 0);
int missing = _Generic(1.0, int: 1);
//            ^ error: generic-selection
int twice = _Generic(1, int: 1, signed: 2);
//                              ^ error: generic-selection
