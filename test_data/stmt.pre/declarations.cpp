void conditions(int (&range)[2]) {
    if (int pair[2] = {}) {}
    //  ^ error: condition-declaration
    while (struct Local {} *p = nullptr) {}
    //     ^ error: condition-declaration
    for (static int element : range) {}
    //   ^ error: loop-variable-storage
}

void handles(int parameter) try {
} catch (int parameter) {
//       ^ error: redeclaration
}
