struct Plain {}; struct B { virtual ~B(); }; struct D : B, Plain {};
void f(B *b, const B &cb, Plain *plain, D *d) {
  dynamic_cast<Plain *>(b);
//^^^^^^^^^^^^^^^^^^^^^^^^ prvalue Plain *
  dynamic_cast<const D &>(cb);
//^^^^^^^^^^^^^^^^^^^^^^^^^^^ lvalue const D
  dynamic_cast<void *>(b);
//^^^^^^^^^^^^^^^^^^^^^^^ prvalue void *
  dynamic_cast<D &>(cb);
//^^^^^^^^^^^^ error: casts-away-const
  dynamic_cast<D *>(plain);
//^^^^^^^^^^^^ error: not-polymorphic
  dynamic_cast<int *>(b);
//^^^^^^^^^^^^ error: invalid-cast
}
