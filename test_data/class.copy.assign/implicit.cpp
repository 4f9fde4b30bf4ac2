struct Reference { int &r; };
struct Constant { const int c; };
struct Mover { Mover(Mover &&); };
static_assert(!__is_assignable(Reference &, Reference) && !__is_assignable(Constant &, Constant));
static_assert(!__is_assignable(Mover &, Mover &));
struct Counting { int n = 0; constexpr Counting &operator=(const Counting &o) { n = o.n + 1; return *this; } };
struct Grid : Counting { Counting cells[2][2]; int plain[2] = {}; };
constexpr int assigned() {
  Grid a, b;
  b.plain[1] = 10;
  a = b;
  return a.n + a.cells[1][1].n + a.plain[1];
}
static_assert(assigned() == 12);
static_assert(!__is_trivially_assignable(Grid &, Grid &) && !__is_nothrow_assignable(Grid &, Grid &));
