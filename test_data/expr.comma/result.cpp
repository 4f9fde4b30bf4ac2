struct S {};
long operator,(S, S);
void nothing();
void f(char (&array)[3], S s) {
  nothing(), array;
//^^^^^^^^^^^^^^^^ lvalue char[3]
  1.0, 2;
//^^^^^^ prvalue int = 2
  s, s;
//^^^^ prvalue long
  s, static_cast<S &&>(s), nothing();
//^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ prvalue void
}
