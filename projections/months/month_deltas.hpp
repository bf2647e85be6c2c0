#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>

#include "domain/calendar.hpp"
#include "domain/reservation.hpp"
#include "infra/postgres/connection.hpp"
#include "infra/postgres/day_counts.hpp"

namespace posada::projections {

/// Sums a transaction's changes to the counts in `months`, so that each changed row is written once.
class MonthDeltas {
public:
    /// `sign` is 1 to add the booking or block to the counts, and -1 to remove it.
    void book(LodgingId lodging, const Booking& booking, Status status, int sign);
    void block(LodgingId lodging, const Block& block, int sign);

    /// Whether the changes take as much memory as they should, which is about 100 MB.
    [[nodiscard]] bool is_full() const { return rows_ >= 200'000; }
    /// Writes the changes, and forgets them.
    void write(pg::Connection& db);

private:
    /// The change for each day of the month.
    struct Delta {
        using Counts = std::array<std::int32_t, max_month_days>;

        Counts sold{};
        Counts staying{};
        Counts arriving{};
        /// Few months have a block, and a block may have a million rooms.
        std::unique_ptr<pg::DayCounts> blocked;
    };

    /// Calls `change(delta, is_first_month, first, end)` for each month of the stay. `first` and `end` are the indexes
    /// that bound the stay's nights in that month.
    void for_each_month(LodgingId lodging, const std::string& room_type, Stay stay, const auto& change);

    /// By lodging, and then by month and room type.
    std::map<LodgingId, std::map<std::pair<Date, std::string>, Delta>> deltas_;
    std::size_t rows_ = 0;
};

}  // namespace posada::projections
