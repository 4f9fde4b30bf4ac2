// flags: -std=c++98
const int none = 0;
enum { nothing };
int *computed = 1 - 1;
int *named = none;
int *character = '\0';
int *enumerator = nothing;
//   ^ error: no-conversion
