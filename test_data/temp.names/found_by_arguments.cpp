namespace n {
struct A {};
template <class> struct Box {};
template <class T> long g(A);
template <int, int> char g(A);
}
void g();
auto a = g<n::A>(n::A{});
//       ^^^^^^^^^^^^^^^ prvalue long
auto f(n::A x) { return g<const n::Box<int> *>(x) + g<1, 2>(x); }
template <class T> auto h(T t) -> decltype(g<n::A>(t));
long b = h(n::A{});
