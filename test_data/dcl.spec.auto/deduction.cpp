int i;
decltype(auto) reference() { return (i); }
auto sum(int n) { if (n == 0) return 0L; return n + sum(n - 1); }
auto a = reference();
//       ^^^^^^^^^^^ lvalue int
auto b = sum(3);
//       ^^^^^^ prvalue long
auto mixed(bool c) { if (c) return 1; return 2.0; }
//                                    ^ error: inconsistent-deduction
