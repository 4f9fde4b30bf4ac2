struct Base { void inherited(); };
struct Other : Base { void own(); };
int variable;
struct A {
  friend void Other::own();
  friend void Other::inherited();
//^ error: no-matching-declaration
  friend int variable;
//^ error: invalid-friend
  friend void defined() {}
};
void defined() {}
//^ error: redefinition
void f() {
  void near();
  struct Local {
    friend void near();
    friend void f();
//^ error: invalid-friend
  };
}
