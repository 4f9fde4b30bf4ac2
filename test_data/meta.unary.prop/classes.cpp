struct Empty {};
struct Plain { int a; char b; };
struct Mixed { int a; private: int b; };
struct Twin : Empty { Empty e; };
struct Copying { Copying(const Copying &); };
struct Virtual { virtual ~Virtual(); };
struct Literal { constexpr Literal(int) {} };
static_assert(__is_empty(Empty) && !__is_empty(Virtual) && __has_virtual_destructor(Virtual));
static_assert(__is_pod(Plain) && __is_aggregate(Plain) && !__is_aggregate(Mixed) && __is_trivial(Mixed));
static_assert(!__is_standard_layout(Mixed) && !__is_standard_layout(Twin) && __is_standard_layout(Copying));
static_assert(!__is_trivially_copyable(Copying) && __is_trivially_copyable(Plain[2]) && !__is_trivially_copyable(int &));
static_assert(__is_literal_type(Literal) && !__is_literal_type(Copying));
static_assert(__has_unique_object_representations(Mixed) && !__has_unique_object_representations(Plain));
static_assert(__is_base_of(Empty, Twin) && !__is_base_of(int, int) && __is_convertible(Twin *, Empty *));
static_assert(__reference_constructs_from_temporary(const long &, int &) && !__reference_constructs_from_temporary(const int &, int &));
struct Open;
static_assert(__is_class(Open) && __is_base_of(Open, Open));
bool empty = __is_empty(Open);
//^ error: incomplete-type
