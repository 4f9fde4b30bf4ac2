// A parameter is not yet in scope in its own default argument, so `<` there follows the outer template.
template <class> struct Policy { static constexpr bool value = true; };
template <class T, class Policy = Policy<void> > requires true class Node { Policy policy; };
template <class T, bool Policy = Policy<T>::value > struct Choice { static constexpr bool value = Policy; };
Node<int> node;
static_assert(Choice<int>::value);
