// The alias is not yet declared in its own definition, so the base's member is found.
template <class T> struct Base { using type = T; using self = Base; };
template <class T> struct Derived : Base<T> {
    using type = typename Derived::type;
    typedef typename Derived::self self;
    using self::operator=;
    type member;
};
auto x = Derived<long>().member;
//       ^^^^^^^^^^^^^^^^^^^^^^ xvalue long
