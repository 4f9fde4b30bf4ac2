// flags: -std=c++14
struct Pinned {
    Pinned(int);
    Pinned(Pinned &&) = delete;
};
Pinned direct(1), listed = {1};
Pinned copied = Pinned(1);
//     ^ error: deleted-function
Pinned converted = 1;
//     ^ error: deleted-function
