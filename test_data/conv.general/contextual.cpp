struct Flag { explicit operator bool() const; };
struct Index { operator int() const; };
void f(Flag flag, Index index) {
  if (flag) {}
  switch (index) {}
  !flag;
//^^^^^ prvalue bool
  bool copied = flag;
//     ^ error: no-conversion
}
