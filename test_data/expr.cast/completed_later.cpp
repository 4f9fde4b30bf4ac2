// Here the classes are unrelated, so the cast reinterprets.
struct Base;
struct Derived;
Base *const &as_base(Derived *const &p) { return (Base *const &)p; }
struct Base {};
struct Derived : Base {};
