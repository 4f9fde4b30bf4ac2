typedef unsigned Lanes __attribute__((vector_size(16)));
enum Plain : unsigned { one = 1 };
enum class Scoped : unsigned {};

static_assert(__builtin_clzg((unsigned char)1) == 7 && __builtin_popcountg(one) == 1 && __builtin_bswapg(0) == 0);

void operands(Lanes lanes, int *pointer) {
    __builtin_elementwise_add_sat(lanes, lanes);
    __builtin_elementwise_max(1.0, 2.0);
    __builtin_clzg(nullptr);
    //             ^ error: builtin-argument
    __builtin_ctzg(1);
    //             ^ error: builtin-argument
    __builtin_popcountg(Scoped{});
    //                  ^ error: builtin-argument
    __builtin_popcountg(lanes);
    //                  ^ error: builtin-argument
    __builtin_bswapg(pointer);
    //               ^ error: builtin-argument
    __builtin_elementwise_add_sat(1.0, 1.0);
    //                            ^ error: builtin-argument
    __builtin_elementwise_sqrt(1);
    //                         ^ error: builtin-argument
}
