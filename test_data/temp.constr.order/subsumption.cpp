template <class T> concept Sized = sizeof(T) > 1;
template <class T> concept Addable = Sized<T> && requires(T t) { t + t; };
template <Sized T> char pick(T);
template <Addable T> int pick(T);
struct Big { int x; };
static_assert(sizeof(pick(1)) == 4 && sizeof(pick(Big{})) == 1);
Sized auto small = 'c';
//         ^ error: unsatisfied-constraint
