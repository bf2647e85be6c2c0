#include "infra/postgres/paged.hpp"

namespace posada::pg {

std::pair<Rows, std::int64_t> page_rows(Connection& db, const Listing& listing, const Paging& paging) {
    auto rows = db.run(Sql("SELECT")
                           .add(listing.columns)
                           .add(listing.source)
                           .add("ORDER BY")
                           .add(listing.order)
                           .add("LIMIT {} OFFSET {}", paging.size(), paging.skipped()));
    // A page that is not full is the last one, so the total is known without a count query.
    const auto found = static_cast<std::int64_t>(rows.size());
    if (found < paging.size() && (found > 0 || paging.skipped() == 0))
        return {std::move(rows), paging.skipped() + found};
    return {std::move(rows), db.run(Sql("SELECT count(*)").add(listing.source)).one<std::int64_t>()};
}

}  // namespace posada::pg
