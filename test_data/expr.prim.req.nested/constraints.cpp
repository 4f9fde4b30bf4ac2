template <class T> concept Small = requires(T t) { requires sizeof(t) <= 2; };
static_assert(Small<short> && !Small<long>);
