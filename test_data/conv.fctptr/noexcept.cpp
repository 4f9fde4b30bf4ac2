void safe() noexcept;
void risky();
struct S { void safe() noexcept; };
void (*dropped)() = safe;
void (S::*member)() = &S::safe;
void (*added)() noexcept = risky;
//     ^ error: no-conversion
void (*exact)() noexcept = safe;
void (**nested)() = &exact;
//      ^ error: no-conversion
