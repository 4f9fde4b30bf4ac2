template<class T> concept Twice = requires (T t, T t) { t; };
//                                ^ error: invalid-requires-parameter
template<class T> concept Stored = requires (static T t) { t; };
//                                 ^ error: invalid-requires-parameter
template<class T> concept Deduced = requires (auto t) { t; };
//                                  ^ error: invalid-requires-parameter
