#include <compare>
struct Point { int x, y[2]; auto operator<=>(const Point &) const = default; };
static_assert(Point{1, {2, 3}} < Point{1, {2, 4}} && Point{1, {2, 3}} == Point{1, {2, 3}});
struct Real { Point p; double d; friend auto operator<=>(const Real &, const Real &) = default; };
static_assert(__is_same(decltype(Real{} <=> Real{}), std::partial_ordering) && Real{} == Real{});
struct Old {
  int n;
  constexpr bool operator==(const Old &o) const { return n == o.n; }
  constexpr bool operator<(const Old &o) const { return n < o.n; }
};
struct New { Old o; std::weak_ordering operator<=>(const New &) const = default; };
static_assert(New{{2}} > New{{1}} && noexcept(Point{} == Point{}) && !noexcept(New{} == New{}));
template <class T> concept Comparable = requires(T t) { t == t; };
struct Reference { int &r; bool operator==(const Reference &) const = default; };
static_assert(!Comparable<Reference>);
struct Mutating { bool operator==(const Mutating &) = default; };
//^ error: invalid-default
