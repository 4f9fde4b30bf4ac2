template <class T> struct Dispatch { struct apply {}; };
template <> struct Dispatch<int> { static void apply(int); };
template <class T> void run(T &value) { Dispatch<T>::apply(value); }
void call(int i) { run(i); }
