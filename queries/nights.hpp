#pragma once

#include <map>

#include "domain/calendar.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::queries {

/// The nights of some lodgings over one range, in the form that the rules of domain/quote.hpp take.
class Nights {
public:
    Nights(pg::Connection& db, const std::vector<LodgingId>& lodgings, Stay range);

    /// Each night of the range, in order.
    [[nodiscard]] const std::vector<Night>& of(LodgingId lodging, const std::string& room_type) const;

private:
    std::vector<Night> untouched_;
    std::map<std::pair<LodgingId, std::string>, std::vector<Night>> by_room_type_;
};

}  // namespace posada::queries
