// flags: -std=c++14
struct S { void (*member)() throw(); };
void (*safe)() noexcept;
void (*unsafe)() noexcept(false);
void (*table[2])(int (*)()) noexcept;
void (*takes_safe)(void (*)() noexcept);
void (S::*method)() const noexcept;
void named() noexcept;

void f(S s, void parameter() noexcept, void (&plain)()) {
    static_assert(noexcept(safe()) && noexcept((*safe)()) && noexcept(table[0](0)), "");
    static_assert(noexcept(s.member()) && noexcept((s.*method)()) && noexcept(parameter()), "");
    static_assert(noexcept((&named)()), "");
    static_assert(!noexcept(unsafe()) && !noexcept(plain()) && !noexcept(takes_safe(0)), "");
}
