// Regular expressions, streams, variants and the file system.
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <optional>
#include <regex>
#include <sstream>
#include <tuple>
#include <variant>

using Setting = std::variant<bool, long, std::string>;

std::optional<std::tuple<std::string, Setting>> parse(const std::string &line) {
    static const std::regex form(R"((\w+)\s*=\s*(?:(on|off)|(\d+)|(.*)))");
    std::smatch parts;
    if (!std::regex_match(line, parts, form)) return std::nullopt;
    if (parts[2].matched) return std::tuple(parts.str(1), Setting(parts[2] == "on"));
    return std::tuple(parts.str(1), parts[3].matched ? Setting(std::stol(parts[3])) : Setting(parts.str(4)));
}

std::string shown(const Setting &setting) {
    std::ostringstream out;
    std::visit([&](const auto &value) { out << std::boolalpha << std::setw(12) << value; }, setting);
    return out.str();
}

int main() {
    for (const auto &entry : std::filesystem::directory_iterator(".")) {
        std::ifstream in(entry.path());
        for (std::string line; std::getline(in, line);)
            if (auto found = parse(line)) std::cout << std::get<0>(*found) << shown(std::get<1>(*found)) << '\n';
    }
}
