extern int unbounded[];
void f(const char (&grid)[2][3]) {
  +grid;
//^^^^^ prvalue const char (*)[3]
  +unbounded;
//^^^^^^^^^^ prvalue int *
  const char **rows = grid;
//             ^ error: no-conversion
}
