// A template is not even deduced when a plain function matches perfectly.
template <class T> struct Trap { static_assert(sizeof(T) == 0); using type = int; };
template <class T, class = typename Trap<T>::type> void take(T);
void take(int);
void call() { take(1); }
