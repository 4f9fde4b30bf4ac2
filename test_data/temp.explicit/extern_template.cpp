struct Hidden;
template <class T> struct Box {
    int size();
    int inline_size() { return sizeof(T); }
//                             ^ error: incomplete-type
};
template <class T> int Box<T>::size() { return sizeof(T); }
extern template struct Box<Hidden>;

template <class T> int measure() { return sizeof(T); }
extern template int measure<Hidden>();

int left_to_another_unit(Box<Hidden> box) { return box.size() + measure<Hidden>(); }
int instantiated(Box<Hidden> box) { return box.inline_size(); }

template <class T> int defined_here() { return sizeof(T); }
//                                             ^ error: incomplete-type
extern template int defined_here<Hidden>();
template int defined_here<Hidden>();
