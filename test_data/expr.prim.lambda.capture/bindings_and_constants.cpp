struct MoveOnly { MoveOnly(MoveOnly &&); };
struct Entry { int key; int count; MoveOnly value; };
void use(const int &);
void f(Entry &entry) {
  auto &[key, count, value] = entry;
  [key, &count] { count = key; };
//                        ^^^ lvalue const int
  [key] { return count; };
//               ^^^^^ error: not-captured
  const int n = 1;
  [] { return n + 1; };
  [] { use(n); };
//         ^ error: not-captured
  [key](int key) {};
//          ^^^ error: invalid-capture
}
template <class T> int g() {
  constexpr int size = sizeof(T);
  return [] { return size; }();
}
int four = g<int>();
