template <class T> struct Base { Base(T); Base(T *, int); };
Base(const char *) -> Base<long>;
template <class T> struct Derived : Base<T> { using Base<T>::Base; };
template <class T> struct Further : Derived<T *> { using Derived<T *>::Derived; };
template <class T> struct Fixed : Base<int> { using Base<int>::Base; };

int number;
static_assert(__is_same(decltype(Derived(1.0)), Derived<double>));
static_assert(__is_same(decltype(Derived(&number, 1)), Derived<int>));
static_assert(__is_same(decltype(Further(&number)), Further<int>));
Further not_a_pointer(1);
//      ^ error: cannot-deduce
Fixed nothing_to_deduce_from(1);
//    ^ error: cannot-deduce
