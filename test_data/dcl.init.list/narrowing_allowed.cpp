// flags: -std=c++17 -Wno-narrowing
template<class T> auto fits(long n) -> decltype(T{n});
template<class T> void fits(...);
void f(long n) {
    char c{n}, d[] = {300};
    fits<char>(n);
//  ^^^^^^^^^^^^^ prvalue void
}
