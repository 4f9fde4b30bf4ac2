struct A { A(int); };
struct B : A { using A::A; };
struct Left : virtual B { using B::B; };
struct Right : virtual B { using B::B; };
struct Both : Left, Right {
    using Left::Left;
    using Right::Right;
};
Both both(0);
struct Refers : A {
    using A::A;
    int &target;
};
Refers refers(0);
//     ^ error: deleted-function
