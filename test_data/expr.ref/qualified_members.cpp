struct S { enum E { e = 3 }; int m; };
void f(S *s) {
  s->E::e;
//^^^^^^^ prvalue S::E
  s->template m;
//            ^ error: not-a-template
  &S::~S;
//^ error: invalid-member-pointer
}
