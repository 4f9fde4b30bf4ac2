struct B {}; struct D : B {};
struct ToInt { operator int() const; }; struct ToPointer { operator D *() const; };
struct ToReference { operator long &(); }; struct ToBoth { operator int(); operator float(); };
struct Test { explicit operator bool() const; };
void f(ToInt i, ToPointer p, ToReference r, ToBoth both, Test test, const B *b) {
  i * 1.5f;
//^^^^^^^^ prvalue float
  p[i];
//^^^^ lvalue D
  p == b;
//^^^^^^ prvalue bool
  r++;
//^^^ prvalue long
  !test || i;
//^^^^^^^^^^ prvalue bool
  both + 1;
//     ^ error: ambiguous-operator
  test + 1;
//     ^ error: invalid-operands
}
