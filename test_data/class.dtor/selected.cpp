template <bool B> struct Maybe {
  ~Maybe() requires B = default;
  ~Maybe() {}
};
static_assert(__is_trivially_destructible(Maybe<true>) && !__is_trivially_destructible(Maybe<false>));
struct Throws { ~Throws() noexcept(false); };
struct Holds { Throws t; ~Holds(); };
static_assert(!__is_nothrow_destructible(Holds));
union Variant { Holds h; };
static_assert(!__is_destructible(Variant));
struct Tagged { union { Holds h; int i; }; Tagged() : i(0) {} ~Tagged() {} };
Tagged tagged;
class Sealed { ~Sealed(); };
struct Owner { Sealed s; ~Owner() {} };
//^ error: inaccessible-member
