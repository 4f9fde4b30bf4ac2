struct S { S(int, int); }; using Row = int[];
void f(int i) {
  (int());
//^^^^^^^ prvalue int = 0
  (void{});
//^^^^^^^^ prvalue void
  (S(1, 2));
//^^^^^^^^^ prvalue S
  (Row{1, 2});
//^^^^^^^^^^^ prvalue int[2]
  (char{i});
//      ^ warning: narrowing-variable
}
