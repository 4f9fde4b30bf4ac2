template <class...> using Void = void;
template <class T, class = void> constexpr bool has_type = false;
template <class T> constexpr bool has_type<T, Void<typename T::type>> = true;
struct With { using type = int; };
class Private { using type = int; };
static_assert(has_type<With> && !has_type<int> && !has_type<Private>);
template <class T> auto size(T t, int) -> decltype(t.size());
template <class T> char size(T, long);
auto fallback = size(1, 0);
//              ^^^^^^^^^^ prvalue char
