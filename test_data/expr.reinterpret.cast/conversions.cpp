void f(int i, int **p, const int *c) {
  reinterpret_cast<float &>(i);
//^^^^^^^^^^^^^^^^^^^^^^^^^^^^ lvalue float
  reinterpret_cast<long>(nullptr);
//^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ prvalue long
  reinterpret_cast<const char *const *>(p);
//^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ prvalue const char *const *
  reinterpret_cast<const char **>(p);
//^^^^^^^^^^^^^^^^ error: casts-away-const
  reinterpret_cast<char *>(c);
//^^^^^^^^^^^^^^^^ error: casts-away-const
  reinterpret_cast<int>(p);
//^^^^^^^^^^^^^^^^ error: pointer-truncated
  reinterpret_cast<long>(i);
//^^^^^^^^^^^^^^^^ error: invalid-cast
}
