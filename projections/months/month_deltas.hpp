#pragma once

#include <array>
#include <map>
#include <optional>

#include "domain/calendar.hpp"
#include "domain/reservation.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::projections {

/// Sums a batch's changes to the counts in `months`, so that one statement writes each changed row once.
class MonthDeltas {
public:
    /// `sign` is 1 to add the booking or block to the counts, and -1 to remove it.
    void book(LodgingId lodging, const Booking& booking, Status status, int sign);
    void block(LodgingId lodging, const Block& block, int sign);

    void write(pg::Connection& db) const;

private:
    /// The change for each day of the month. It is empty if no event has touched this count.
    using Counts = std::optional<std::array<std::int64_t, max_month_days>>;
    struct Delta {
        Counts sold;
        Counts blocked;
        Counts staying;
        Counts arriving;
    };

    /// Calls `change(delta, is_first_month, first, end)` for each month of the stay. `first` and `end` are the indexes
    /// that bound the stay's nights in that month.
    void for_each_month(LodgingId lodging, const std::string& room_type, Stay stay, const auto& change);

    std::map<std::tuple<LodgingId, Date, std::string>, Delta> deltas_;
};

}  // namespace posada::projections
