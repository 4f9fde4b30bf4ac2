// A mistake in the parentheses of a statement does not hide those in the statement that it controls.
void broken(int n, int (&range)[2]) {
    while (n +) {
    //        ^ error: syntax
        int *p = n;
        //       ^ error: no-conversion
    }
    do {
        int *p = n;
        //       ^ error: no-conversion
    } while (n +);
    //          ^ error: syntax
    for (int i = 0; i < n; i +=) {
    //                         ^ error: syntax
        int *p = i;
        //       ^ error: no-conversion
    }
    for (auto element : range +) {
    //                         ^ error: syntax
        element = element + 1;
        int *p = n;
        //       ^ error: no-conversion
    }
}

// The variable of a broken declaration stays declared.
void broken_declarations(int n) {
    if (int y = ) {
    //          ^ error: syntax
        int *p = y;
        //       ^ error: no-conversion
    }
    while (auto y = n +) {
    //                 ^ error: syntax
        y = y + 1;
        int *p = n;
        //       ^ error: no-conversion
    }
    switch (int y = 1 2) {
    //                ^ error: syntax
    default:
        int *p = y;
        //       ^ error: no-conversion
    }
    if (int y) {
    //       ^ error: syntax
        int *p = y;
        //       ^ error: no-conversion
    }
    for (int element : ) {
    //                 ^ error: syntax
        int *p = n;
        //       ^ error: no-conversion
    }
}
