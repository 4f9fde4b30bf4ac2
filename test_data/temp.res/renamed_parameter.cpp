template <int> struct Number {};
template <int Size> struct Grid {
  enum { N = Size };
  template <class T> void fill(T, Number<N>);
};
template <int N> template <class T> void Grid<N>::fill(T, Number<N>) {}
struct Incomplete;
struct Root {};
Root *early(Incomplete *p) { return (Root *)p; }
struct Incomplete : Root {};
