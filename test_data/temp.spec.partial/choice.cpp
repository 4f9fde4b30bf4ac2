template <class A, class B> struct Pair { static constexpr int which = 0; };
template <class A> struct Pair<A, int> { static constexpr int which = 1; };
template <class A, class B> struct Pair<A *, B> { int which(); };
template <> struct Pair<char *, int> { static constexpr int which = 3; };
template <class X, class Y> int Pair<X *, Y>::which() { return sizeof(X); }
static_assert(Pair<int, long>::which == 0 && Pair<int, int>::which == 1 && Pair<char *, int>::which == 3);
int two = Pair<int *, long>().which();
Pair<int *, int> tie;
//               ^ error: ambiguous-specialization
template <int N> struct Number;
template <int N> struct Number<N + 1> {};
//                      ^ error: undeducible-parameter
