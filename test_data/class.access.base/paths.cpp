struct A { int m; static int s; };
struct Private : private A { int f() { return m; } A *up() { return this; } };
struct Protected : protected A {};
struct Below : Protected { int f() { return m; } A *up() { return this; } };
struct Barred : Private {
  int f() { return s; }
//^ error: inaccessible-member
  int g() { return ::A::s; }
};
int f(Private p) { return p.m; }
//^ error: inaccessible-member
int g(Protected p) { return p.m; }
//^ error: inaccessible-member
struct Left : private virtual A {};
struct Right : virtual A {};
struct Both : Left, Right {};
int best_path(Both b) { A &a = b; return b.m + a.m; }
struct Reopened : private A { using A::m; };
int h(Reopened r) { return r.m; }
