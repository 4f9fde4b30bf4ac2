// flags: -std=c++14
struct Error {}; struct Worse : Error {};
struct B { virtual void f() throw(Error); virtual void g() throw(Worse); };
struct D : B {
  void f() throw(Worse);
  void g() throw(Error);
//     ^ error: looser-exception-specification
};
void h() throw(int, char);
void h() throw(char, const int);
typedef void F() throw();
//           ^ error: invalid-exception-specification
