// Outside bodies, only the specialization itself tells whether its member is a type.
template <class T> struct Base { using type = T; static constexpr int value = 1; };
template <class T> struct Derived : Base<T> {};
template <class T> struct Swapped : Base<T> { using a = int; static constexpr int b = 1; };
template <> struct Swapped<char> { static constexpr int a = 1; using b = int; };

int variable(Derived<int>::value), other(Swapped<char>::a);
int function(Derived<int>::type), second(Swapped<char>::b);
int sum = variable + other + function(1) + second(1);
static_assert(sizeof(Derived<char>::type) == 1);
constexpr auto cast = (Derived<long>::type) - 1, difference = (Derived<long>::value) - 1L;
static_assert(cast == -1 && difference == 0);
Derived<short> object;
static_assert(sizeof(decltype(object)::type) == sizeof(short));
