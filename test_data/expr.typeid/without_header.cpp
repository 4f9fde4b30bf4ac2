auto &a = typeid(int);
//        ^^^^^^ error: missing-library-type
