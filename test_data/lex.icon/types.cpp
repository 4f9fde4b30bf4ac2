auto a = 2147483647;
//       ^^^^^^^^^^ prvalue int = 2147483647
auto b = 2147483648;
//       ^^^^^^^^^^ prvalue long
auto c = 0x80000000;
//       ^^^^^^^^^^ prvalue unsigned int
auto d = 0xFFFF'FFFF'FFFF'FFFF;
//       ^^^^^^^^^^^^^^^^^^^^^ prvalue unsigned long
auto e = 017uLL;
//       ^^^^^^ prvalue unsigned long long = 15
auto f = 0b101z;
//       ^^^^^^ prvalue long = 5
auto g = 1uz;
//       ^^^ prvalue unsigned long
auto h = 09;
//       ^^ error: invalid-number
auto i = 18446744073709551616;
//       ^^^^^^^^^^^^^^^^^^^^ error: literal-out-of-range
auto j = 1lL;
//       ^^^ error: no-literal-operator
