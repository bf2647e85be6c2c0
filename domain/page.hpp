#pragma once

#include <boost/describe/class.hpp>

#include "domain/bounded.hpp"

namespace posada {

struct Paging {
    /// Which page of the list, from 1.
    std::optional<Count<1, 1'000'000>> page;
    /// How many items a page has; 20 if not given.
    std::optional<Count<1, 200>> page_size;

    /// One page for the whole list, up to a million items. It is meant for files and background jobs.
    static Paging whole() { return {.page_size = {{1'000'000}}}; }

    [[nodiscard]] int number() const { return page ? page->value : 1; }
    [[nodiscard]] int size() const { return page_size ? page_size->value : 20; }
    [[nodiscard]] int skipped() const { return (number() - 1) * size(); }
};
BOOST_DESCRIBE_STRUCT(Paging, (), (page, page_size))

/// Its other members are as in Paging.
template <class Item>
struct Page {
    /// The items on this page.
    std::vector<Item> items;
    int page = 1;
    int page_size = 20;
    /// How many items the whole list has.
    std::int64_t total = 0;

    static Page of(std::vector<Item> items, const Paging& paging, std::int64_t total) {
        return {.items = std::move(items), .page = paging.number(), .page_size = paging.size(), .total = total};
    }

    BOOST_DESCRIBE_CLASS(Page, (), (items, page, page_size, total), (), ())
};

/// Wraps a list that is never paged as a single page.
template <class Item>
Page<Item> single_page(std::vector<Item> items) {
    const auto size = static_cast<int>(items.size());
    return {.items = std::move(items), .page = 1, .page_size = size, .total = size};
}

}  // namespace posada
