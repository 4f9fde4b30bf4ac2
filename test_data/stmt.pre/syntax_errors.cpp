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
