namespace std { struct destroying_delete_t {}; }
struct Sized { void operator delete(Sized *, std::destroying_delete_t, decltype(sizeof 0)); };
struct Array { void operator delete[](Array *, std::destroying_delete_t); };
//                  ^ error: invalid-operator
struct Other { void operator delete(int *, std::destroying_delete_t); };
//                  ^ error: invalid-operator
struct Extra { void operator delete(Extra *, std::destroying_delete_t, int); };
//                  ^ error: invalid-operator
