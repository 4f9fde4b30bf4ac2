class A {
  int hidden;
  using Secret = int;
  static void make();
  struct Inner { int read(A a) { return a.hidden; } };
  void local() { struct L { int read(A a) { return a.hidden; } }; }
  int lambda() { return [this] { return hidden; }(); }
public:
  using Open = Secret;
};
A::Open open;
A::Secret secret;
//^ error: inaccessible-member
int read(A a) { return a.hidden; }
//^ error: inaccessible-member
void call() { A::make(); }
//^ error: inaccessible-member
struct B : A { int read() { return hidden; } };
//^ error: inaccessible-member
template <class T> concept Readable = requires(T t) { t.hidden; };
struct C { int hidden; };
static_assert(Readable<C> && !Readable<A>);
