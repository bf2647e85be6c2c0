#pragma once

#include <functional>

#include "domain/page.hpp"
#include "infra/postgres/pool.hpp"

namespace posada::pg {

/// A query for a list, split into the three parts that paging needs.
struct Listing {
    std::string_view columns;
    /// The FROM clause and everything after it, up to but not including ORDER BY.
    Sql source;
    /// The ORDER BY expressions. They must leave no ties, or pages could overlap.
    std::string_view order;
};

/// The rows of one page, and the length of the whole list.
std::pair<Rows, std::int64_t> page_rows(Connection& db, const Listing& listing, const Paging& paging);

/// Fetches one page. `item_in(rows, row)` builds each item.
template <class Item>
Page<Item> page_of(Connection& db, const Listing& listing, const Paging& paging, const auto& item_in) {
    const auto [rows, total] = page_rows(db, listing, paging);
    auto page = Page<Item>::of({}, paging, total);
    for (std::size_t row = 0; row < rows.size(); ++row) page.items.push_back(std::invoke(item_in, rows, row));
    return page;
}

template <class Item>
Page<Item> page_of(Connection& db, const Listing& listing, const Paging& paging) {
    return page_of<Item>(db, listing, paging, &Rows::as<Item>);
}

}  // namespace posada::pg
