#pragma once

#include <array>
#include <map>
#include <optional>

#include "domain/calendar.hpp"
#include "domain/reservation.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::projections {

/// Sums what a batch changes in the counts of `months`, so that each row is written once, and all in one statement.
class MonthDeltas {
public:
    /// `sign` is 1 as the terms or the block come into force, and -1 as they end.
    void book(LodgingId lodging, const Booking& booking, Status status, int sign);
    void block(LodgingId lodging, const Block& block, int sign);

    void write(pg::Connection& db) const;

private:
    /// Empty: no event has touched it.
    using Counts = std::optional<std::array<int, max_month_days>>;
    struct Delta {
        Counts sold;
        Counts blocked;
        Counts staying;
        Counts arriving;
    };

    /// Calls `change(delta, is_first_month, first, end)` for each month of the stay, with its days as indexes.
    void for_each_month(LodgingId lodging, const std::string& room_type, Stay stay, const auto& change);

    std::map<std::tuple<LodgingId, Date, std::string>, Delta> deltas_;
};

}  // namespace posada::projections
