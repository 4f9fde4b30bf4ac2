template <class T> concept Addable = requires(T a) { a + a; };
static_assert(Addable<int> && !Addable<int *>);
