int twice(int);
struct S { static void alone(); void member(); };
void f() {
  +twice;
//^^^^^^ prvalue int (*)(int)
  +S::alone;
//^^^^^^^^^ prvalue void (*)()
  void (*pointer)() = S::member;
//                       ^ error: no-matching-function
}
