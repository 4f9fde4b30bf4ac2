struct Abstract { virtual void f() = 0; }; struct NoDefault { NoDefault(int); };
struct Placed { void *operator new(unsigned long, int); };
struct Sized { void *operator new(unsigned long, unsigned long); void operator delete(void *, unsigned long); };
void f(int n) {
  new const int(1);
//^^^^^^^^^^^^^^^^ prvalue const int *
  new int[n][2];
//^^^^^^^^^^^^^ prvalue int (*)[2]
  new auto(1.0);
//^^^^^^^^^^^^^ prvalue double *
  new char[]{"ab"};
//^^^^^^^^^^^^^^^^ prvalue char *
  new NoDefault[2]{1, 2};
//^^^^^^^^^^^^^^^^^^^^^^ prvalue NoDefault *
  new (1) Placed;
//^^^^^^^^^^^^^^ prvalue Placed *
  ::new Placed;
//^^^^^^^^^^^^ prvalue Placed *
  new int[-1];
//^^^ error: invalid-array-length
  new Abstract;
//^^^ error: invalid-allocated-type
  new (1ul) Sized;
//^^^ error: placement-matches-usual
}
