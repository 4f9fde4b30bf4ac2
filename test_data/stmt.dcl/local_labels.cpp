// GNU's `__label__` confines a label to its block, so that a macro with a label can be used twice.
#define FIRST_SET(a, b) ({ __label__ done; int r = a; if (r) goto done; r = b; done: r; })

int twice(int a, int b) {
    return FIRST_SET(a, b) + FIRST_SET(b, a);
}

void hidden() {
    { __label__ inner; inner: ; }
    goto inner;
    // ^ error: undeclared-label
}

void repeated() {
    __label__ again;
again: ;
again: ;
// ^ error: duplicate-label
}
