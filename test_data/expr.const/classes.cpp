struct Shape {
    int seen;
    constexpr Shape() : seen(sides()) {}
    constexpr virtual ~Shape() {}
    constexpr virtual int sides() const { return 0; }
    constexpr virtual const Shape *self() const { return this; }
};
struct Named { constexpr virtual char initial() const { return '?'; } };
struct Square : Named, Shape {
    constexpr ~Square() override {}
    constexpr int sides() const override { return 4; }
    constexpr const Square *self() const override { return this; }
};
constexpr Square square;
constexpr const Shape &shape = square;
static_assert(shape.sides() == 4 && shape.seen == 0 && shape.self() == &shape);
static_assert(dynamic_cast<const Named *>(&shape) == &square && dynamic_cast<const void *>(&shape) == &square);
constexpr Shape plain;
static_assert(!dynamic_cast<const Square *>(&plain));
static_assert([] { Shape *p = new Square; int n = p->sides(); delete p; return n; }() == 4);

struct Sized { int size; constexpr Sized(int n) : size(n) {} constexpr Sized() : Sized(7) {} };
struct Heir : Sized { using Sized::Sized; int twice = size * 2; };
static_assert(Heir(3).twice == 6 && Heir().twice == 14);

struct Tagged {
    union { int number = 1; char letter; };
    constexpr Tagged() {}
    constexpr Tagged(char c) : letter(c) {}
};
static_assert(Tagged().number == 1 && Tagged('x').letter == 'x');

struct Scale {
    int factor;
    constexpr int apply(int n) const {
        int calls = 0;
        auto step = [&calls, n, this, extra = 1] { ++calls; return [=, this] { return n * factor + extra; }(); };
        return step() + step() + calls;
    }
};
static_assert(Scale{3}.apply(2) == 16);
constexpr int (*increment)(int) = [](auto n) { return n + 1; };
static_assert(increment(1) == 2);

struct Range { int low, high; };
template<Range R> constexpr const int *low_of = &R.low;
static_assert(*low_of<Range{1, 2}> == 1 && low_of<Range{1, 2}> == low_of<Range{1, 1 + 1}>);
