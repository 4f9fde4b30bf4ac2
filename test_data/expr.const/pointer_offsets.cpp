constexpr int *null = nullptr;
static_assert(&null[0] == nullptr && &(null[0]) == nullptr);
constexpr int *beyond = &null[1];
//                      ^ error: not-constant

constexpr int pair[2] = {1, 2};
static_assert(&pair[2] == pair + 2 && *(pair + 1 + (__int128)-1) == 1);
constexpr const int *sum = pair + 1 + (unsigned __int128)-1;
//                         ^ error: not-constant
constexpr int element = (pair + 1)[(unsigned __int128)-1];
//                      ^ error: not-constant
constexpr const int *retreat(const int *p) { return p -= (unsigned __int128)-1; }
constexpr const int *assigned = retreat(pair);
//                              ^ error: not-constant

constexpr bool add(bool b, const int *p) { return b += p; }
static_assert(add(false, pair) && add(true, pair) && !add(false, nullptr));
constexpr bool after_null = add(true, nullptr);
//                          ^ error: not-constant
