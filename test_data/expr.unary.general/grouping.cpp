void f(int **p, char c) {
  -*p[0];
//^^^^^^ prvalue int
  **p++;
//^^^^^ lvalue int
  sizeof -c;
//^^^^^^^^^ prvalue unsigned long = 4
  sizeof(char) - 1;
//^^^^^^^^^^^^^^^^ prvalue unsigned long = 0
}
