namespace detail { template <class, class, class> class Base; }
template <class T> class View {
    template <class, class> friend class detail::Base;
//                                               ^ warning: conflicting-declaration
};
