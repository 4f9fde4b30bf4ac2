struct Point { int x; mutable long y; };
void split(const Point p, char (&pair)[2]) {
  auto &[x, y] = p;
  x;
//^ lvalue const int
  y;
//^ lvalue long
  auto [first, second] = pair;
  second;
//^^^^^^ lvalue char
  auto [only] = p;
//      ^ error: binding-count
}
