struct Target;
struct Source { operator Target(); };
struct Target { Target(Source &); };
Source source;
Target both = source;
//     ^ error: ambiguous-conversion
void rival(Target);
void rival(...);
void call() { rival(source); }
//   ^ error: ambiguous-conversion
struct First { First(int); };
struct Second { Second(First); };
Second direct(1);
Second two_steps = 1;
//     ^ error: no-conversion
struct Explicit {
    explicit Explicit(int);
    explicit operator bool() const;
};
Explicit copied = 1;
//       ^ error: no-conversion
Explicit listed = {1};
//       ^ error: explicit-constructor
bool tested(Explicit(1));
int widened(Explicit(1));
//  ^ error: no-conversion
