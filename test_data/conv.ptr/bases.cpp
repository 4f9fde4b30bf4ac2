struct B { int m; };
struct D : B {};
struct E : B {};
struct Twice : D, E {};
struct Hidden : private B {};
struct Shared : virtual B {};
const B *base = (D *)nullptr;
B *twice = (Twice *)nullptr;
// ^ error: ambiguous-base
B *hidden = (Hidden *)nullptr;
// ^ error: inaccessible-base
D *down = (B *)nullptr;
// ^ error: no-conversion
int D::*inherited = &B::m;
int Shared::*shared = &B::m;
//           ^ error: member-of-virtual-base
int *zero = (0);
int *gnu = __null;
int *computed = 1 - 1;
//   ^ error: no-conversion
int *character = '\0';
//   ^ error: no-conversion
bool direct(nullptr);
bool copied = nullptr;
//   ^ error: no-conversion
