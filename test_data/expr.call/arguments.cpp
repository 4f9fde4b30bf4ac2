int &defaulted(int, int = 2);
long &&variadic(int, ...);
const int plain();
void f(int (*pointer)(char), int number) {
  defaulted(1);
//^^^^^^^^^^^^ lvalue int
  variadic(1, 2.0f, "three");
//^^^^^^^^^^^^^^^^^^^^^^^^^^ xvalue long
  plain();
//^^^^^^^ prvalue int
  pointer(1);
//^^^^^^^^^^ prvalue int
  pointer();
//^ error: argument-count
  number();
//^ error: not-callable
}
