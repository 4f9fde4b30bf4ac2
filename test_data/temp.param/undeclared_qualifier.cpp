template <absent::movable T> class Holder {};
//        ^^^^^^ error: undeclared-name
