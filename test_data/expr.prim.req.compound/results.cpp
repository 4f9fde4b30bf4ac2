template <class A, class B> concept Same = __is_same(A, B);
template <class T> concept Reads = requires(T t) { { *t } noexcept -> Same<int &>; };
struct Throwing { int &operator*(); };
static_assert(Reads<int *> && !Reads<const int *> && !Reads<Throwing> && !Reads<int>);
