// flags: -std=gnu++23
struct Pair { int first, second; };
static_assert(sizeof (int[]){1, 2, 3} / sizeof(int) == 3);
static_assert(sizeof (Pair){1, 2}.second == sizeof(int));

// After a width, the braces initialize the member, as the standard has it. The compilers see a compound literal.
struct Flags { unsigned bits : sizeof(int) {5}; };
static_assert(Flags{}.bits == 5);
