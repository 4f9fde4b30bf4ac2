// An attribute that changes a type applies to an alias in a block as it does to one in a namespace.
void vectors() {
    using Four [[gnu::vector_size(16)]] = int;
    Four four = {1, 2, 3, 4};
    static_assert(sizeof(Four) == 16);
}
