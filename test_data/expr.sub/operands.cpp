using Row = int[2];
struct Grid { long operator[](int, int); static char operator[](); };
void f(int *p, Grid grid, void *v) {
  1[p];
//^^^^ lvalue int
  Row{}[0];
//^^^^^^^^ xvalue int
  grid[1, 2];
//^^^^^^^^^^ prvalue long
  grid[];
//^^^^^^ prvalue char
  p[1.0];
// ^ error: invalid-subscript
  p[1, 2];
// ^ error: invalid-subscript
  v[0];
// ^ error: invalid-subscript
}
