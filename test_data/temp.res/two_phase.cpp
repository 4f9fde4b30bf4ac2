char pick(long);
using Size = char;
template <class T> struct Base { using Size = long; };
template <class T> struct Derived : Base<T> {
  static constexpr auto size = sizeof(Size);
  static constexpr auto picked = sizeof(pick(T{}));
  void never_used() { missing(1); }
//                    ^ error: undeclared-name
};
int pick(int);
struct Late {};
short pick(Late);
static_assert(Derived<int>::size == 1 && Derived<int>::picked == 1);
static_assert(Derived<Late>::picked == sizeof(short));
