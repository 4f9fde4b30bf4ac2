struct Base { virtual void f(); };
struct Sealed __final {};
struct Last __final : Base { void f() override; };
static_assert(__is_final(Sealed) && __is_final(Last));

struct Middle : Base { void f() __final; };
struct Overrider : Middle { void f(); };
//                               ^ error: invalid-override

struct Base __final;
int size = sizeof __final;
