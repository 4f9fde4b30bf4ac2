constexpr int down = 2.9, up = -2.9;
constexpr float nearest = 16777217;
static_assert(down == 2 && up == -2 && nearest == 16777216.0f);
constexpr int outside = 1e30;
//            ^ error: not-constant
