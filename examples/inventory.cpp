// Two mistakes for `cxxq check` to find. The second shows only once a library template is instantiated.
#include <algorithm>
#include <string>
#include <vector>

struct Item {
    std::string name;
    int count;
};

void restock(const Item &item) {
    item.count += 10;
}

const Item &most_stocked(const std::vector<Item> &shelf) {
    return *std::max_element(shelf.begin(), shelf.end());
}
