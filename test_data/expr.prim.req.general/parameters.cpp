template <class T> constexpr bool has_pointer = requires(T *p) { p; };
static_assert(has_pointer<int> && !has_pointer<int &>);
void f() {
  (requires(int x) { x + 1; });
//^^^^^^^^^^^^^^^^^^^^^^^^^^^^ prvalue bool = 1
}
