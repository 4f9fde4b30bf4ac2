int x;
bool is_aligned = __builtin_has_attribute(x, aligned);
//                ^ unsupported: unsupported
void f() { _Atomic int counter; }
//         ^ unsupported: unsupported
template <int N> int width(_BitInt(N));
//                         ^ unsupported: unsupported
