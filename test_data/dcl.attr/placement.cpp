// flags: -pedantic-errors
[[noreturn]] int variable;
//^ error: syntax
alignas(8) void function();
//^ error: syntax
struct Wide { long value; };
struct alignas(2) Narrow { Wide wide; };
//                ^ error: alignment
void jumps(int n) {
  switch (n) {
  case 0: if (n) { [[fallthrough]]; } else [[fallthrough]];
  [[likely]] case 1: while (n--) { [[fallthrough]]; }
  //                                 ^ error: syntax
  default: [[fallthrough]];
  //         ^ error: syntax
  }
}
