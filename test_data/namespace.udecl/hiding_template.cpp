template <class T> struct Box {};
struct Base { template <class T> Base &take(const Box<T> &); };
struct Derived : Base {
  using Base::take;
  template <class T> Derived &take(const Box<T> &);
};
auto &taken = Derived().take(Box<int>());
//            ^^^^^^^^^^^^^^^^^^^^^^^^^^ lvalue Derived
