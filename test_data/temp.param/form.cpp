template <class... T = int> struct Defaulted;
//        ^ error: malformed-template
template <class T> struct Shadow { int T; };
//                                     ^ error: shadowed-template-parameter
template <template <class> class> struct Takes {};
template <int> struct OfValue {};
Takes<OfValue> wrong;
//    ^ error: template-argument-kind
