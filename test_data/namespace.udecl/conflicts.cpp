namespace N { void f(); int v; }
using N::f;
void f(int);
void f();
//^ error: conflicting-declaration
void block() { using N::f; void f(); }
//^ error: conflicting-declaration
struct Far { Far(int); void m(); };
struct Near : Far { using Far::Far; };
struct A : Near {
  using Far::Far;
//^ error: not-a-direct-base
  using Far::m;
  using Far::m;
//^ error: redeclaration
};
