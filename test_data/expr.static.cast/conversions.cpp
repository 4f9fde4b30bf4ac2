struct B { int m; }; struct D : B { int n; }; struct V : virtual B {}; struct P : private B {};
enum class E { a = 2 };
void f(B &b, const B *cb, void *v, int *p, P *hidden) {
  static_cast<D &>(b);
//^^^^^^^^^^^^^^^^^^^ lvalue D
  static_cast<B &&>(b);
//^^^^^^^^^^^^^^^^^^^^ xvalue B
  static_cast<const int *>(v);
//^^^^^^^^^^^^^^^^^^^^^^^^^^^ prvalue const int *
  static_cast<int B::*>(&D::n);
//^^^^^^^^^^^^^^^^^^^^^^^^^^^^ prvalue int B::*
  static_cast<char>(E::a);
//^^^^^^^^^^^^^^^^^^^^^^^ prvalue char = 2
  static_cast<D *>(cb);
//^^^^^^^^^^^ error: casts-away-const
  static_cast<V &>(b);
//^^^^^^^^^^^ error: invalid-cast
  static_cast<B *>(hidden);
//^^^^^^^^^^^ error: inaccessible-base
  static_cast<long *>(p);
//^^^^^^^^^^^ error: invalid-cast
}
