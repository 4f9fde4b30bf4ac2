void f() {
  42;
//^^ prvalue int = 42
  true;
//^^^^ prvalue bool = 1
  nullptr;
//^^^^^^^ prvalue std::nullptr_t
  "ab";
//^^^^ lvalue const char[3]
  &42;
//^ error: address-of-rvalue
}
