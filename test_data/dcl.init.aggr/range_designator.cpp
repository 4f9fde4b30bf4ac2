constexpr int row[] = {[1 ... 3] = 7, 8};
static_assert(sizeof(row) == 5 * sizeof(int) && row[0] == 0 && row[3] == 7 && row[4] == 8);

struct Point { int x, y; };
struct Segment { Point from; int length; };
constexpr Segment segment = {.from.x = 1, 2, 3};
static_assert(segment.from.y == 2 && segment.length == 3);
constexpr Point points[3] = {[0 ... 2].y = 5};
static_assert(points[1].x == 0 && points[1].y == 5);

int beyond[2] = {[0 ... 2] = 1};
//               ^ error: bad-designator
