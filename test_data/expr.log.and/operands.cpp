struct Flag { explicit operator bool() const; };
struct Plain {};
static_assert(!(false && 1 / 0));
void f(Flag flag, int *p, Plain plain) {
  flag && p;
//^^^^^^^^^ prvalue bool
  plain && true;
//^ error: no-conversion
}
