namespace a { int x; inline namespace v1 { long y; } }
namespace b { char x; }
namespace { short hidden; }
namespace alias = a;
auto first = alias::y;
//           ^^^^^^^^ lvalue long
auto second = hidden;
//            ^^^^^^ lvalue short
int early = later;
//          ^ error: undeclared-name
int later;
void both() {
  using namespace a;
  using namespace b;
  x = 1;
//^ error: ambiguous-name
}
struct stat {};
int stat(struct stat *);
struct Members {
  int use() { return declared_below; }
  Below wrong;
//^ error: undeclared-name
  int declared_below;
  using Below = int;
};
