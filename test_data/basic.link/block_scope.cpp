double number;
int table[3];
void act();

void agrees() { extern double number; extern int table[]; void act(); int act(int); }

void disagrees(int parameter) {
    extern int number;
    //         ^ error: conflicting-declaration
    int act();
    //  ^ error: conflicting-declaration
    extern int parameter;
    //         ^ error: redeclaration
}
