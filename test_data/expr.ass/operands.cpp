enum E { e0 };
void f(int i, double d, int *p, E e, const int c, int (&array)[2]) {
  i = d;
//^^^^^ lvalue int
  p += e;
//^^^^^^ lvalue int *
  i = {};
//^^^^^^ lvalue int
  i = {d};
//     ^ warning: narrowing-variable
  c = 1;
//  ^ error: not-modifiable
  array = array;
//      ^ error: not-modifiable
  d %= 2;
//  ^^ error: invalid-operands
  i += p;
//  ^^ error: invalid-operands
  e |= e0;
//  ^^ error: invalid-operands
}
