struct Open; struct MoveOnly { MoveOnly(); MoveOnly(MoveOnly &&); };
void f(Open *open) {
  MoveOnly local;
  throw local;
//^^^^^^^^^^^ prvalue void
  throw open;
//^^^^^ error: incomplete-type
}
