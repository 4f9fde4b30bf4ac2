template <class T, class U> struct Pair { Pair(T, U); };
template <class T> using Keyed = Pair<long, T>;
template <class T> using Pointers = Pair<T *, T *>;
int i;
Keyed keyed(1, 2.0);
static_assert(__is_same(decltype(keyed), Pair<long, double>));
Pointers pointers(&i, &i);
static_assert(__is_same(decltype(pointers), Pair<int *, int *>));
Pointers values(i, i);
//       ^ error: cannot-deduce
template <class T> struct Policy {};
template <class T, class P = void> struct Box { Box(T); };
template <class T> using Managed = Box<T, Policy<T>>;
Managed managed(1);
static_assert(__is_same(decltype(managed), Box<int, Policy<int>>));
