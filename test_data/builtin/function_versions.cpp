__attribute__((target("default"))) int version() { return 0; }
__attribute__((target("avx2"))) int version() { return 1; }
int chosen = version();
__attribute__((target("avx2"))) int version() { return 2; }
//                                  ^ error: redefinition
