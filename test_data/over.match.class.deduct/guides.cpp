struct Point { int x, y; };
template <class T> struct Placed { Point where; T what; };
Placed elided = {1, 2, 'c'};
static_assert(__is_same(decltype(elided), Placed<char>));
template <class T> struct Box { Box(T); };
Box before(1);
Box(int) -> Box<long>;
Box after(1);
static_assert(__is_same(decltype(before), Box<int>) && __is_same(decltype(after), Box<long>));
