struct Nest { Nest inner; };
//                 ^^^^^ error: incomplete-type
Nest nest = {1};
