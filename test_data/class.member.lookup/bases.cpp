struct Top { int shared; int dominated; };
struct Left : virtual Top { long dominated; int clash; };
struct Right : virtual Top { int clash; };
struct Bottom : Left, Right { union { char inner; }; };
void use(Bottom b) {
  b.dominated;
//^^^^^^^^^^^ lvalue long
  b.shared + b.inner;
  b.clash;
//  ^ error: ambiguous-name
}
