struct S { unsigned bits : 3; int m; int f(); } s;
enum class Scoped {} scoped;
short n; int array[2]; void *untyped;
auto a = -n;
//       ^^ prvalue int
auto b = ~s.bits;
//       ^^^^^^^ prvalue int
auto c = +array;
//       ^^^^^^ prvalue int *
auto &d = *&array;
//        ^^^^^^^ lvalue int[2]
auto e = &S::f;
//       ^^^^^ prvalue int (S::*)()
auto f = +[] { return 1; };
//       ^^^^^^^^^^^^^^^^^ prvalue int (*)()
auto g = &s.bits;
//       ^ error: bit-field-operand
auto h = &S().m;
//       ^ error: address-of-rvalue
auto i = -scoped;
//       ^ error: invalid-operand
void j() { *untyped; }
//         ^ error: invalid-operand
