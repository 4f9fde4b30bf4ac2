// Clang chooses between these by the argument's value, so the second is no redefinition.
int sign(int n) __attribute__((enable_if(n > 0, "positive"))) { return 1; }
//  ^ unsupported: unsupported
int sign(int n) __attribute__((enable_if(n < 0, "negative"))) { return -1; }
//  ^ unsupported: unsupported
