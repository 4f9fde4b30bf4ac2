struct Saves { int count; union { int next; unsigned mask; }; };
constexpr Saves saves = {1, {.mask = 2}};
static_assert(saves.mask == 2);
