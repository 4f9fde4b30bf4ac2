struct Needy { Needy(int); };
struct Busy { Busy(); };
struct Reference { int &r; };
struct Constant { const int c; };
struct Initialized { const int c = 1; Needy n = 1; };
struct Holder { Needy n; };
union Variant { Busy b; int i; };
struct Anonymous { union { Busy b; int i; }; };
class Locked { Locked(); };
struct Heir : Locked {};
static_assert(!__is_constructible(Reference) && !__is_constructible(Constant) && __is_constructible(Initialized));
static_assert(!__is_constructible(Holder) && !__is_constructible(Variant) && !__is_constructible(Anonymous));
static_assert(!__is_constructible(Heir));
struct Plain { int i; };
struct Virtual { virtual void f(); };
static_assert(__is_trivially_constructible(Plain) && !__is_trivially_constructible(Virtual));
static_assert(__is_nothrow_constructible(Virtual) && !__is_nothrow_constructible(Initialized));
Holder holder;
//^ error: deleted-function
