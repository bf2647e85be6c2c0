#pragma once

#include "domain/ids.hpp"
#include "domain/page.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::vault {

using CalendarLinkId = Id<struct CalendarLinkKind>;

constexpr int max_calendar_links = 200;

/// The settings of a calendar link, which is a secret URL that publishes a room type's calendar.
struct CalendarLinkTerms {
    /// The link's id.
    CalendarLinkId id;
    /// The lodging that it publishes.
    LodgingId lodging_id;
    /// The code of the room type that it publishes.
    std::string room_type;
    /// Whom it is for, such as the channel's name.
    std::string name;
    /// The feeds whose blocks the link publishes. There are none by default: if a channel reads back its own stay and
    /// republishes it, those nights stay blocked for ever.
    std::vector<FeedId> feed_ids;
    /// Show the nights on which no room is left, instead of each stay. That suits a type with several rooms.
    bool only_full_nights = false;
    /// When it was created.
    Instant created_at;
};
BOOST_DESCRIBE_STRUCT(CalendarLinkTerms, (), (id, lodging_id, room_type, name, feed_ids, only_full_nights, created_at))

struct CalendarLinkRecord : CalendarLinkTerms {
    /// The token is stored unhashed, so that staff can look the URL up again.
    std::string token;
};
BOOST_DESCRIBE_STRUCT(CalendarLinkRecord, (CalendarLinkTerms), (token))

Result<CalendarLinkRecord> create_calendar_link(pg::Connection& db, const CalendarLinkTerms& terms);
/// Updates the link's settings. Its token does not change.
void update_calendar_link(pg::Connection& db, const CalendarLinkTerms& terms);
Result<> delete_calendar_link(pg::Connection& db, LodgingId lodging, CalendarLinkId id);

Result<CalendarLinkRecord> find_calendar_link(pg::Connection& db, LodgingId lodging, CalendarLinkId id);
/// Finds a link by its token. `token` may be arbitrary bytes.
Result<CalendarLinkRecord> follow_calendar_link(pg::Connection& db, std::string_view token);
Page<CalendarLinkRecord> list_calendar_links(pg::Connection& db, LodgingId lodging, const Paging& paging);

}  // namespace posada::vault
