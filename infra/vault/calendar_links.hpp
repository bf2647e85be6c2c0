#pragma once

#include "domain/ids.hpp"
#include "domain/page.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::vault {

using CalendarLinkId = Id<struct CalendarLinkKind>;

constexpr int max_calendar_links = 200;

/// What a secret address shows of a room type's calendar.
struct CalendarLinkTerms {
    CalendarLinkId id;
    LodgingId lodging_id;
    std::string room_type;
    std::string name;
    /// The feeds whose blocks it passes on. None unless asked for: a channel that is told of its own stay, and lists
    /// what it is told, keeps those nights blocked for ever.
    std::vector<FeedId> feed_ids;
    /// Show the nights on which no room is left, instead of each stay.
    bool only_full_nights = false;
    Instant created_at;
};
BOOST_DESCRIBE_STRUCT(CalendarLinkTerms, (), (id, lodging_id, room_type, name, feed_ids, only_full_nights, created_at))

struct CalendarLinkRecord : CalendarLinkTerms {
    /// Kept as it is, so that staff can look the address up again.
    std::string token;
};
BOOST_DESCRIBE_STRUCT(CalendarLinkRecord, (CalendarLinkTerms), (token))

Result<CalendarLinkRecord> create_calendar_link(pg::Connection& db, const CalendarLinkTerms& terms);
/// Its token stays.
void update_calendar_link(pg::Connection& db, const CalendarLinkTerms& terms);
Result<> delete_calendar_link(pg::Connection& db, LodgingId lodging, CalendarLinkId id);

Result<CalendarLinkRecord> find_calendar_link(pg::Connection& db, LodgingId lodging, CalendarLinkId id);
/// `token` may be any bytes.
Result<CalendarLinkRecord> follow_calendar_link(pg::Connection& db, std::string_view token);
Page<CalendarLinkRecord> list_calendar_links(pg::Connection& db, LodgingId lodging, const Paging& paging);

}  // namespace posada::vault
