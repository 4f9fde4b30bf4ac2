// flags: -std=c++14
void f(bool b) {
  ++b;
//^^ warning: deprecated-increment-bool
  --b;
//^^ error: bool-increment
}
