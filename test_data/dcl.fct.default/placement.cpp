void gap(int = 1, int);
//^ error: missing-default-argument
void again(int = 1);
void again(int = 1);
//^ error: default-argument-redefinition
typedef void Type(int = 1);
//^ error: misplaced-default-argument
void reads(int a, int b = a);
//^ error: local-in-default-argument
void measures(int a, int b = sizeof(a));
struct A { void f(int, int); };
void A::f(int, int = 2) {}
void call(A a) { a.f(1); }
