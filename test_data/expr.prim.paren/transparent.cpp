int variable;
static_assert(__is_same(decltype((variable)), int &) && __is_same(decltype(variable), int));
void f() {
  (variable);
//^^^^^^^^^^ lvalue int
  (static_cast<int &&>(variable));
//^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ xvalue int
  ((1 + 2));
//^^^^^^^^^ prvalue int = 3
}
