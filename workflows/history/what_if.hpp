#pragma once

#include <map>

#include "domain/problem.hpp"
#include "events/event.hpp"

namespace posada::workflows {

/// A number for each room type by its code. The one under the empty code is for all that have none of their own.
using ByRoomType = std::map<std::string, int, std::less<>>;

/// Rules to put in place of a lodging's own, its calendar's included.
struct Scenario {
    ByRoomType units;
    ByRoomType min_stay;
    ByRoomType max_stay;
    /// The nights on which they hold, and over which room-nights and revenue are summed. Both are included.
    std::optional<Date> from;
    std::optional<Date> to;
};

struct Revenue {
    Currency currency;
    Money amount;

    bool operator==(const Revenue&) const = default;
};
BOOST_DESCRIBE_STRUCT(Revenue, (), (currency, amount))

struct RefusalCount {
    Code code = Code::sold_out;
    int count = 0;

    bool operator==(const RefusalCount&) const = default;
};
BOOST_DESCRIBE_STRUCT(RefusalCount, (), (code, count))

struct HistoryOutcome {
    /// Bookings, whatever became of them later.
    int accepted = 0;
    int refused = 0;
    std::vector<RefusalCount> refusals;
    /// Changes and revivals of accepted bookings.
    int changes_refused = 0;
    /// Of what is on the books in the end.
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

/// Puts the requests behind one lodging's events, given in the log's order, to the deciders again under other rules.
Result<WhatIf> what_if(std::vector<Event> history, const Scenario& scenario);

}  // namespace posada::workflows
