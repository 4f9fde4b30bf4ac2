void f(short s, const char *p, const int fixed, bool flag) {
  s++;
//^^^ prvalue short
  p--;
//^^^ prvalue const char *
  s++++;
//   ^ error: not-modifiable
  fixed++;
//     ^ error: not-modifiable
  flag++;
//    ^ error: bool-increment
}
