// More overloads than are compared in pairs.
template <int> struct Tag {};
#define FIVE(n) void f(Tag<n##0>), f(Tag<n##1>), f(Tag<n##2>), f(Tag<n##3>), f(Tag<n##4>);
FIVE(1) FIVE(2) FIVE(3) FIVE(4) FIVE(5) FIVE(6) FIVE(7)
void f(Tag<10>) {}
int f(Tag<11>);
//  ^ error: conflicting-declaration
void call() { f(Tag<10>()); }
