enum Colour { red };
struct Token { Token(Token &&); };
Token pass(Token &&token) { return token; }
int &dangle(int &&number) {
  return number;
//       ^ error: reference-to-rvalue
}
void f(int captured) {
  red;
//^^^ prvalue Colour = 0
  [=] {
    captured;
//  ^^^^^^^^ lvalue const int
  };
}
