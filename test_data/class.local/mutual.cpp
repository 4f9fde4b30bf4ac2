int convert() {
  struct In;
  struct Out { Out(const In &); int x; };
  struct In { Out out() const { return *this; } };
  int local = 0;
  struct Reader { int read() { return local; } };
//                                    ^ error: enclosing-local
  return In().out().x;
}
