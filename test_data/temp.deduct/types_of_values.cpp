// A pack of types is deduced from the pack of values that have them, as in Clang.
template <auto...> struct Values {};
template <class...> struct Types {};

template <class... T, T... N> Types<T...> types_of(Values<N...>);
static_assert(__is_same(decltype(types_of(Values<1, 'a'>{})), Types<int, char>));
static_assert(__is_same(decltype(types_of(Values<>{})), Types<>));
static_assert(__is_same(decltype(types_of<int, char>(Values<1, 'a'>{})), Types<int, char>));

template <class> struct Unpacked;
template <class... T, T... N> struct Unpacked<Values<N...>> { using type = Types<T...>; };
static_assert(__is_same(Unpacked<Values<1, 2u>>::type, Types<int, unsigned>));

template <class T, T N> struct Constant {};
template <class... T, T... N> Values<N...> values_of(Constant<T, N>...);
static_assert(__is_same(decltype(values_of(Constant<int, 1>{}, Constant<char, 'a'>{})), Values<1, 'a'>));

template <class... T, T... N> void both(Types<T...>, Values<N...>);
void calls() {
    both(Types<int, char>{}, Values<1, 'a'>{});
    both(Types<int, int>{}, Values<1, 'a'>{});
//  ^ error: no-matching-function
}

template <class... T, T... N> int rank(Values<N...>);
template <class T, T N> char rank(Values<N>);
static_assert(sizeof(rank(Values<1>{})) == 1 && sizeof(rank(Values<1, 2>{})) == sizeof(int));
