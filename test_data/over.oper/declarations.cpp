using size_t = decltype(sizeof 0);
struct S {
    void operator+(int, int);
//  ^ error: invalid-operator
    void operator-(int = 1);
//                 ^ error: invalid-operator
    static void operator!();
//  ^ error: invalid-operator
    void operator++(long);
//  ^ error: invalid-operator
    static void operator()(int = 1, ...);
    void operator[](int, int);
    void *operator new(int);
//                 ^ error: invalid-operator
    void *operator new[](size_t, int);
    int operator delete(void *);
//               ^ error: invalid-operator
    operator int(int);
//           ^ error: invalid-conversion-function
    int operator long();
//               ^ error: invalid-conversion-function
    template <class T> operator auto();
//                              ^ error: invalid-conversion-function
};
int operator*(int, int);
// ^ error: invalid-operator
void operator=(S, S);
// ^ error: invalid-operator
int operator/;
// ^ error: invalid-operator
void operator""_text(const char16_t *, size_t);
template <char...> void operator""_digits();
void operator""_count(int);
//             ^ error: invalid-operator
extern "C" void operator""_raw(const char *);
//                        ^ error: invalid-operator
