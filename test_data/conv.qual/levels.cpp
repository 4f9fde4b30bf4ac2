int **p;
const int *const *all_const = p;
const int **unsafe = p;
//          ^ error: unsafe-qualification
const int *c;
int *dropped = c;
//   ^ error: drops-qualifiers
int (*row)[3];
volatile int (*volatile_row)[3] = row;
int (*unbounded)[] = row;
int (*bounded)[3] = unbounded;
//                  ^ error: no-conversion
struct S { int m; };
const int S::*member = &S::m;
int S::*writable = member;
//      ^ error: no-conversion
void safe() noexcept;
void (*plain)() = safe;
void (*promised)() noexcept = plain;
//                 ^ error: no-conversion
