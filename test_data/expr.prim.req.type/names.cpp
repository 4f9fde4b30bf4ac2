template <class T> concept HasValue = requires { typename T::Value; };
struct Incomplete;
struct With { using Value = Incomplete; };
struct Without { int Value; };
static_assert(HasValue<With> && !HasValue<Without> && !HasValue<int>);
