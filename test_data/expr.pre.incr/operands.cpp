struct Open;
enum E {};
void f(int i, const int c, bool b, E e, Open *open, volatile int &v) {
  ++i;
//^^^ lvalue int
  i--;
//^^^ prvalue int
  ++c;
//^^ error: not-modifiable
  ++i++;
//^^ error: not-modifiable
  ++b;
//^^ error: bool-increment
  ++e;
//^^ error: invalid-operand
  ++open;
//^^ error: incomplete-type
  ++v;
//^^ warning: deprecated-volatile
}
