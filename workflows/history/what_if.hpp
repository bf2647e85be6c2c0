#pragma once

#include <map>

#include "domain/problem.hpp"
#include "domain/total.hpp"
#include "events/event.hpp"

namespace posada::workflows {

/// A number for each room type, by its code. The empty code gives the default for the room types not listed.
using ByRoomType = std::map<std::string, int, std::less<>>;

/// Rules that override a lodging's own, including those in its calendar.
struct Scenario {
    ByRoomType units;
    ByRoomType min_stay;
    ByRoomType max_stay;
    /// The first and last night on which the rules apply, and over which room-nights and revenue are summed.
    std::optional<Date> from;
    std::optional<Date> to;
};

struct Revenue {
    Currency currency;
    /// Rooms alone, net of tax.
    Total amount;
    Total extras;
    Total taxes;
    /// The cancellation fees of the stays that would have begun on the nights that are summed.
    Total fees;

    bool operator==(const Revenue&) const = default;
};
BOOST_DESCRIBE_STRUCT(Revenue, (), (currency, amount, extras, taxes, fees))

struct RefusalCount {
    Code code = Code::sold_out;
    int count = 0;

    bool operator==(const RefusalCount&) const = default;
};
BOOST_DESCRIBE_STRUCT(RefusalCount, (), (code, count))

struct HistoryOutcome {
    /// The numbers of bookings accepted and refused, whatever became of them later.
    int accepted = 0;
    int refused = 0;
    std::vector<RefusalCount> refusals;
    /// The number of refused changes to accepted bookings, including attempts to revive one.
    int changes_refused = 0;
    /// The room-nights and revenue that are on the books at the end.
    std::int64_t room_nights = 0;
    std::vector<Revenue> revenue;

    bool operator==(const HistoryOutcome&) const = default;
};
BOOST_DESCRIBE_STRUCT(HistoryOutcome, (), (accepted, refused, refusals, changes_refused, room_nights, revenue))

struct WhatIf {
    HistoryOutcome actual;
    HistoryOutcome what_if;
};
BOOST_DESCRIBE_STRUCT(WhatIf, (), (actual, what_if))

/// Runs the commands behind one lodging's events through the deciders again, under other rules. `history` must be in
/// the log's order.
Result<WhatIf> what_if(std::vector<Event> history, const Scenario& scenario);

}  // namespace posada::workflows
