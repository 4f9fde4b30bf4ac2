struct S {
  void *self = this;
  auto trailing() const -> decltype(this);
  void read() const {
    this;
//  ^^^^ prvalue const S *
  }
  static void alone() {
    this;
//  ^ error: no-this
  }
};
