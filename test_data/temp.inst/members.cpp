template <class T> struct Lazy {
  void unused() { T::absent(); }
  static const int limit = 3;
};
template <class T> const int Lazy<T>::limit;
Lazy<int> fine;
const int *limit = &Lazy<int>::limit;
template <class T> void used(T t) { *t; }
//                                  ^ error: invalid-operand
void call() { used(1); }
