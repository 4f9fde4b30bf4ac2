template <bool, class T = void> struct If {};
template <class T> struct If<true, T> { using type = T; };
template <class T> struct Small { static constexpr bool value = sizeof(T) < 8; };
template <class C> using Require = typename If<C::value>::type;
template <class T> Require<Small<T>> one(T);
template <class U> typename If<Small<U>::value>::type one(U) {}
void call() { one(1); }
