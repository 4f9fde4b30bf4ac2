struct First { int a; char b; long c; };
struct Second { int x; char y; double z; };
static_assert(__builtin_is_corresponding_member(&First::b, &Second::y));
static_assert(!__builtin_is_corresponding_member(&First::a, &Second::y));
static_assert(!__builtin_is_corresponding_member(&First::c, &Second::z));
static_assert(__builtin_is_pointer_interconvertible_with_class(&First::a));
static_assert(!__builtin_is_pointer_interconvertible_with_class(&First::b));
