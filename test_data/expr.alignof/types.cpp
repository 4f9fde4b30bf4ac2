struct alignas(32) Wide { char c; };
struct Incomplete;
void f() {
  alignof(Wide);
//^^^^^^^^^^^^^ prvalue unsigned long = 32
  alignof(Wide &);
//^^^^^^^^^^^^^^^ prvalue unsigned long = 32
  alignof(short[]);
//^^^^^^^^^^^^^^^^ prvalue unsigned long = 2
  alignof(Incomplete);
//^ error: incomplete-type
}
