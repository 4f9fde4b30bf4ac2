__forceinline int one() { return 1; }
//            ^ unsupported: unsupported
class __declspec(dllexport) Widget {};
__int64 total = one() + sizeof(Widget);
