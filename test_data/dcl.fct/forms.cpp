void free_function() const;
//^ error: function-qualifier
struct A {
  static void s() &;
//^ error: function-qualifier
  A() const;
//^ error: function-qualifier
  ~A(int);
//^ error: invalid-destructor
  void late(int, this A);
//^ error: explicit-object-parameter
  void declared();
  void erased();
  static void twin();
  void twin() const;
//^ error: redeclaration
};
void A::declared();
//^ error: malformed-declaration
void A::erased() = delete;
//^ error: deleted-late
void external();
static void external();
//^ error: conflicting-declaration
constexpr int constant();
int constant();
//^ error: conflicting-declaration
