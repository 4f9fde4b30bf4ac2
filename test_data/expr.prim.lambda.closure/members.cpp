auto twice = [](int x) { return 2 * x; };
int (*pointer)(int) = twice;
long (*generic)(long) = [](auto x) { return x; };
decltype(twice) another;
static_assert([](int x) static { return x + 1; }(1) == 2);
void f(int n) {
  +twice;
//^^^^^^ prvalue int (*)(int)
  int (*capturing)() = [n] { return n; };
//      ^ error: no-conversion
}
