struct S {
  int m;
  int get() {
    m;
//  ^ lvalue int
    return m;
  }
  static int alone() {
    return m;
//         ^ error: member-without-object
  }
};
static_assert(sizeof(S::m + 1L) == sizeof(long));
