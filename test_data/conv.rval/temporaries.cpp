struct S { int m; };
struct Immortal { ~Immortal() = delete; };
Immortal immortal();
using Row = int[2];
void f() {
  S().m;
//^^^^^ xvalue int
  Row{1, 2}[0];
//^^^^^^^^^^^^ xvalue int
  const Immortal &bound = immortal();
//                        ^ error: deleted-function
}
