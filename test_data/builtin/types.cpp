typedef float Floats __attribute__((vector_size(16)));

void calls(const volatile long *counter, int **slot, Floats v, int n, ...) {
    __atomic_load_n(counter, 0);
//  ^^^^^^^^^^^^^^^^^^^^^^^^^^^ prvalue long
    __atomic_fetch_add(slot, 4, 0);
//  ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ prvalue int *
    __builtin_powl(2, n);
//  ^^^^^^^^^^^^^^^^^^^^ prvalue long double
    __builtin_ia32_movmskps(v);
//  ^^^^^^^^^^^^^^^^^^^^^^^^^^ prvalue int
    __builtin_va_list list;
    __builtin_va_start(list, n);
    __builtin_va_arg(list, double);
//  ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ prvalue double
    __builtin_va_end(list);
    __builtin_strlen();
//  ^ error: builtin-argument-count
    __builtin_isnan(slot);
//                  ^ error: builtin-argument
    __builtin_bit_cast(char, n);
//  ^ error: bit-cast-size
}
