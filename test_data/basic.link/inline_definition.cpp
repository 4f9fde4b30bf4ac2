namespace library {
struct Options { int outer; };
inline namespace v2 { struct Options { int inner; }; int read(); }
}
int library::read() { return Options().inner; }
