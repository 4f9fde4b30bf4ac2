struct S { int m; };
S make();
S &&moved();
S &named();
void function();
void f(int &&r) {
  make();
//^^^^^^ prvalue S
  moved();
//^^^^^^^ xvalue S
  named();
//^^^^^^^ lvalue S
  make().m;
//^^^^^^^^ xvalue int
  r;
//^ lvalue int
  static_cast<void (&&)()>(function);
//^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ lvalue void ()
  make().m = 1;
//         ^ error: not-modifiable
}
