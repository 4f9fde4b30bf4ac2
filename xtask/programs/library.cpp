// Containers, strings, algorithms and smart pointers.
#include <algorithm>
#include <functional>
#include <iostream>
#include <map>
#include <memory>
#include <numeric>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

struct Book {
    std::string title;
    std::vector<std::string> authors;
    int year = 0;
};

class Catalog {
public:
    const Book &add(Book book) {
        books.push_back(std::make_unique<Book>(std::move(book)));
        for (const auto &author : books.back()->authors) by_author[author].insert(books.back().get());
        return *books.back();
    }

    std::vector<const Book *> select(const std::function<bool(const Book &)> &wanted) const {
        std::vector<const Book *> found;
        for (const auto &book : books)
            if (wanted(*book)) found.push_back(book.get());
        std::stable_sort(found.begin(), found.end(), [](auto *a, auto *b) { return a->year < b->year; });
        return found;
    }

    std::map<std::string, std::size_t> output() const {
        std::map<std::string, std::size_t> counts;
        for (const auto &[author, written] : by_author) counts.emplace(author, written.size());
        return counts;
    }

private:
    std::vector<std::unique_ptr<Book>> books;
    std::unordered_map<std::string, std::set<const Book *>> by_author;
};

int main() {
    Catalog catalog;
    catalog.add({"Flatland", {"Abbott"}, 1884});
    for (const Book *book : catalog.select([](const Book &book) { return book.year < 1900; }))
        std::cout << book->title << '\n';
    auto counts = catalog.output();
    return std::accumulate(counts.begin(), counts.end(), 0, [](int sum, auto &entry) { return sum + int(entry.second); });
}
