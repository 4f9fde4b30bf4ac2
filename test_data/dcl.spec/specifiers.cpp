inline typedef int Alias;
//^ error: misplaced-specifier
constexpr struct Type {};
//^ error: misplaced-specifier
mutable int global;
//^ error: misplaced-specifier
explicit void free_function();
//^ error: misplaced-specifier
void parameter(static int);
//^ error: misplaced-specifier
extern constexpr int declared;
//^ error: constexpr-uninitialized
const decltype(auto) deduced();
//^ error: misplaced-placeholder
auto whole = 1, real = 1.0;
//^ error: inconsistent-deduction
struct A {
  constexpr int member = 1;
//^ error: misplaced-specifier
  int plain override;
//^ error: misplaced-specifier
  static int bits : 3;
//^ error: misplaced-specifier
  virtual void f();
};
virtual void A::f() {}
//^ error: misplaced-specifier
void block() { static void inner(); }
//^ error: misplaced-specifier
union { int open; };
//^ error: invalid-anonymous-union
typedef struct Node Node;
struct Node *first;
