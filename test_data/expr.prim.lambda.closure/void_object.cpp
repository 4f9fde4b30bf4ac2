void f(int x) {
  auto captures = [x](this void) { return x; };
//                ^ error: void-parameter
  auto plain = [](this void) {};
//             ^ error: void-parameter
}
