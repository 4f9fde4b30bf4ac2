void f(const int &r) {
  [](const int &x) { return x; }(r);
//^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ prvalue int
  [](const int &x) -> auto & { return x; }(r);
//^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ lvalue const int
  [] {}();
//^^^^^^^ prvalue void
  [](bool b) { if (b) return 1; else return 2.0; };
//                                   ^ error: inconsistent-deduction
}
