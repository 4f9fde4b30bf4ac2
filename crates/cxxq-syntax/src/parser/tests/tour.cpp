namespace std { class type_info; template <class> class initializer_list; }
namespace outer::inline inner { struct Base { int member; virtual void run() = 0; }; }
namespace alias = outer;
void *operator new[](decltype(sizeof 0), void *);
[[]] using namespace alias;
extern "C" { int put(const char *__restrict, ...) __asm__("puts") __attribute__((__nothrow__, nonnull(1))); }
extern "C" int counter;
__extension__ typedef __typeof__(1) Int __attribute__((vector_size(16)));
static_assert(sizeof(Int) == alignof(Int), "a" "b");
;
enum class Color : unsigned char { red, green [[deprecated]] = 2, };
using Underlying = __underlying_type(Color);
_Atomic(int) shared;
_BitInt(7) narrow;
long double operator""_km(long double);
template <class T> concept Small = requires(T a) {
    a + a;
    typename T::type;
    { a.size() } noexcept;
    requires sizeof(T) < 8;
};
template <class T, class U> concept Like = __is_same(T, U) && requires(T t) { { t } -> Small; };
template <Small T, int N = 1, template <class> class Holder = std::initializer_list, class... Rest>
    requires Small<T> && (N > 0)
struct alignas(Rest...) Box final : public Base, virtual Rest... {
    using Base::member, Rest::value...;
    using enum Color;
    template <class U> explicit(N > 1) Box(U &&u, Rest... rest) try : Rest(rest)..., bits{1} {} catch (...) { throw; }
    Box(const Box &) = delete;
    ~Box() noexcept(true) {}
    operator const T *() const & { return this->template get<T>(); }
    auto operator()(this Box &self, auto... all) -> decltype(auto) requires Small<T> { return (all + ... + sizeof...(all)); }
    void run() throw() override;
    friend bool operator==(const Box &, const Box &) = default;
private:
    unsigned bits : 3 = 0, : 0;
    typename T::template Rebind<int>::type rebound;
};
template <class T> Box(T) -> Box<T>;
template <class T> struct Plain { Plain(); static int value; };
template <class T> Plain<T>::Plain() {}
extern template struct Plain<int>;
int (Base::*(*table[2])(int (&)[3], void (*)()))() const;
struct Point { int x, y[2]; };
int statements(int n, Base *base, __builtin_va_list list) {
    __label__ done;
    auto [x, y] = Point{.x = 1, .y{2}};
    int numbers[] = {[1] = 2, 3};
    if (int i = n++; i > 0) [[likely]] n >>= 1; else if constexpr (true) {} else n = n >> 1;
    if !consteval { } else { }
    switch (n) { case 1: case 2 ... 3: [[fallthrough]]; default: break; }
    while (int i = --n) continue;
    do n = n ?: !n ? ~n : -n; while (false);
    for (int i = 0; i < n; ++i, --n) numbers[i] = (int)1.5 + static_cast<int>('a') + int(2);
    for (int k = 0; auto &each : numbers) each = k;
    try { delete[] new (base) int[n]{}; } catch (const Base &) { base->~Base(); }
    auto lambda = [=, &n, copy = x]<class T>(T t) mutable noexcept -> int { return t + copy; };
    n = __extension__ ({ noexcept(typeid(Base)); }) + (Point){1}.x + __builtin_offsetof(Point, y[1]);
    n = __builtin_va_arg(list, int) + decltype(n)(base->*&Base::member);
    asm volatile("" : [out] "=r"(n) : "r"(x) : "memory");
    goto *&&done;
done:
    return n;
}
template <class Task> Task coroutine(Task task) { co_yield co_await task; co_return; }
int generic = _Generic(1, int: 2, default: 3);
