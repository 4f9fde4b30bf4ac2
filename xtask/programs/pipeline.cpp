// Ranges, views and concepts.
#include <algorithm>
#include <array>
#include <iostream>
#include <ranges>
#include <span>
#include <string>
#include <string_view>
#include <vector>

struct Reading {
    std::string sensor;
    double value;
    auto operator<=>(const Reading &) const = default;
};

template <std::ranges::input_range R> auto collected(R &&range) {
    std::vector<std::ranges::range_value_t<R>> all;
    std::ranges::copy(range, std::back_inserter(all));
    return all;
}

std::vector<double> peaks(std::span<const Reading> readings, double floor) {
    auto is_high = [floor](double value) { return value > floor; };
    return collected(readings | std::views::transform(&Reading::value) | std::views::filter(is_high) | std::views::take(10));
}

std::size_t fields(std::string_view line) {
    return std::ranges::distance(line | std::views::split(','));
}

int main() {
    std::vector<std::vector<Reading>> days{{{"roof", 4.5}, {"cellar", 11}}, {{"roof", 7}}};
    auto all = collected(days | std::views::join);
    std::ranges::sort(all, std::ranges::greater{}, &Reading::value);
    for (double peak : peaks(all, 5) | std::views::reverse) std::cout << peak << '\n';
    return int(fields("a,b")) + std::ranges::max(std::views::iota(0, 5));
}
