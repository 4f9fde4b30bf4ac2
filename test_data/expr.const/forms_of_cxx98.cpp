// flags: -std=c++98 -pedantic-errors
template<int> struct Number {};
const int two = 2;
Number<two * (int)1.5 + sizeof(int)> fine;
Number<(int)(1.5 + 1)> computed;
//     ^ error: later-edition
void take(int);
void f(int i) {
    switch (i) { case "a"[0]:; }
    //                ^ error: later-edition
    take({1});
    //   ^ error: later-edition
}
