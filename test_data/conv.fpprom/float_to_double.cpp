char pick(double);
long pick(long double);
void wide(float);
void wide(long double);
void f() {
  pick(1.0f);
//^^^^^^^^^^ prvalue char
  wide(1.0);
//^ error: ambiguous-call
}
