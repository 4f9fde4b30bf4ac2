enum class Scoped { one };
static_assert(true || 1 / 0);
void f() {
  0 || 2;
//^^^^^^ prvalue bool = 1
  Scoped::one || true;
//^ error: no-conversion
}
