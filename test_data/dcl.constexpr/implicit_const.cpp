// flags: -std=c++11
struct Cell {
  int value;
  constexpr int get() { return value; }
  static constexpr int zero();
};
constexpr int Cell::zero() { return 0; }
constexpr Cell cell{3};
static_assert(cell.get() == 3 + Cell::zero(), "");
