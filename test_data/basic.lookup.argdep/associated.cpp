namespace n {
struct A { friend long hidden(A) { return 0; } };
template <class T> struct Box {};
char found(A);
}
namespace m { struct B : n::A {}; short through(n::Box<B>); }
auto a = found(m::B{});
//       ^^^^^^^^^^^^^ prvalue char
auto b = hidden(n::A{});
//       ^^^^^^^^^^^^^^ prvalue long
auto c = through(n::Box<m::B>{});
//       ^^^^^^^^^^^^^^^^^^^^^^^ prvalue short
auto d = (found)(n::A{});
//        ^ error: undeclared-name
