struct B {}; struct D : B {};
struct ToInt { operator int() const; }; struct ToLong { operator long() const; };
struct Y; struct X { X(); X(const Y &); }; struct Y { Y(); Y(const X &); };
void f(bool c, int i, const int ci, B b, const D d, int **p, const int **q) {
  c ? i : ci;
//^^^^^^^^^^ lvalue const int
  c ? i : throw 0;
//^^^^^^^^^^^^^^^ lvalue int
  c ? i : 1u;
//^^^^^^^^^^ prvalue unsigned int
  c ? p : q;
//^^^^^^^^^ prvalue const int *const *
  c ? nullptr : 0;
//^^^^^^^^^^^^^^^ prvalue std::nullptr_t
  c ? (const B &)b : d;
//^^^^^^^^^^^^^^^^^^^^ lvalue const B
  c ? D() : b;
//^^^^^^^^^^^ prvalue B
  c ? ToInt() : ToLong();
//^^^^^^^^^^^^^^^^^^^^^^ prvalue long
  i ?: 1.0;
//^^^^^^^^ prvalue double
  c ? X() : Y();
//  ^ error: ambiguous-branches
  c ? p : i;
//  ^ error: incompatible-branches
  c ? void() : i;
//  ^ error: incompatible-branches
}
