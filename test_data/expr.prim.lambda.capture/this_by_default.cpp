struct S {
  int m;
  void f() { [=] { return m; }; }
//           ^ warning: deprecated-this-capture
};
