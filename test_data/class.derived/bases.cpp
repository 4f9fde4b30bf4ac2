struct Final final {};
union Union {};
struct A {};
struct B : Final {};
//^ error: invalid-base
struct C : Union {};
//^ error: invalid-base
struct D : A, A {};
//^ error: duplicate-base
union E : A {};
//^ error: invalid-union
