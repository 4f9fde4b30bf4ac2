#include <typeinfo>
struct Open;
auto &a = typeid(Open *);
//        ^^^^^^^^^^^^^^ lvalue const std::type_info
auto &b = typeid(Open &);
//        ^^^^^^ error: incomplete-type
