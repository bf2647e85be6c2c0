#pragma once

#include <array>
#include <map>
#include <vector>

#include "domain/calendar.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::queries {

/// One month of one room type. Each vector has an element for each day, or is empty if no day has a value.
struct RoomMonth {
    std::string room_type;
    std::vector<NightRules> rules;
    std::vector<std::int64_t> blocked;
    /// Every search reads these, so they are kept in place, which saves it a cache miss for each lodging.
    std::array<int, max_month_days> sold{};
    std::vector<int> staying;
    std::vector<int> arriving;

    [[nodiscard]] std::size_t bytes() const;
};

/// The room types of a lodging that have anything in that month.
using LodgingMonth = std::vector<RoomMonth>;

/// Reads the months from `first` to `last`, each keyed by its first day. Months with no data are left out.
std::map<std::pair<Date, LodgingId>, LodgingMonth> read_months(pg::Connection& db,
                                                               const std::vector<LodgingId>& lodgings, Date first,
                                                               Date last);

/// Appends the nights of `range` that fall in `month`, in the form that domain/pricing/quote.hpp expects.
void add_nights(std::vector<Night>& nights, Date month, const LodgingMonth& stored, std::string_view room_type,
                Stay range);

/// Reads one room type's nights of a range, in order.
std::vector<Night> read_nights(pg::Connection& db, LodgingId lodging, std::string_view room_type, Stay range);

}  // namespace posada::queries
