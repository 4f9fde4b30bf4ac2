struct A {
  union { int shared; };
  int shared;
//^ error: redeclaration
};
void f() { union { int open; private: int hidden; }; }
//^ error: invalid-anonymous-union
