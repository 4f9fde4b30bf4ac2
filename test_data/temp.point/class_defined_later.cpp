// While the base of `Outer` is instantiated, `Inner` is only declared.
template <class T> constexpr bool has_tag(typename T::tag *) { return true; }
template <class T> constexpr bool has_tag(...) { return false; }
template <bool> struct Flag {};
template <class Parent, class Child> struct State : Parent::context, Flag<has_tag<Child>(nullptr)> {};

struct Root { struct context {}; };
struct Inner;
struct Outer : State<Root, Inner> {};
struct Inner : State<Outer, void> {};
Outer outer;
Inner inner;
