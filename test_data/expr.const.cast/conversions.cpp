struct S {};
void f(const int *const *p, const int (&array)[2], void (*function)(), const S s) {
  const_cast<int **>(p);
//^^^^^^^^^^^^^^^^^^^^^ prvalue int **
  const_cast<int (&)[2]>(array);
//^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ lvalue int[2]
  const_cast<S &&>(S());
//^^^^^^^^^^^^^^^^^^^^^ xvalue S
  const_cast<long **>(p);
//^^^^^^^^^^ error: invalid-cast
  const_cast<int &&>(1);
//^^^^^^^^^^ error: invalid-cast
  const_cast<void (*)()>(function);
//^^^^^^^^^^ error: invalid-cast
}
