template <class...> struct List;
template <class... T> struct Zip { template <class... U> using With = List<List<T, U>...>; };
Zip<int, char>::With<long, short> *zipped;
auto z = zipped;
//       ^^^^^^ lvalue List<List<int, long>, List<char, short>> *
template <class... T> constexpr auto count(T... all) { return ((sizeof(all) * sizeof...(all)) + ... + 0); }
static_assert(count('a', 'b') == 4 && count() == 0);
template <class... T> void unexpanded(T... all) { (void)all; }
//                                                      ^ error: unexpanded-pack
