#pragma once

#include <array>
#include <map>
#include <vector>

#include "domain/calendar.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::queries {

/// One month of one room type. An empty list stands for nothing on any day.
struct RoomMonth {
    std::string room_type;
    std::vector<int> sold;
    std::vector<int> blocked;
    std::vector<int> staying;
    std::vector<int> arriving;
    std::vector<NightRules> rules;

    [[nodiscard]] std::size_t bytes() const;
};

/// The room types of a lodging that have anything in that month.
using LodgingMonth = std::vector<RoomMonth>;

/// The months from `first` to `last`, each named by its first day. Those with nothing in them are left out.
std::map<std::pair<Date, LodgingId>, LodgingMonth> read_months(pg::Connection& db,
                                                               const std::vector<LodgingId>& lodgings, Date first,
                                                               Date last);

/// Adds the nights of `range` that lie in that month, in the form that the rules of domain/pricing/quote.hpp take.
void add_nights(std::vector<Night>& nights, Date month, const LodgingMonth& stored, std::string_view room_type,
                Stay range);

}  // namespace posada::queries
