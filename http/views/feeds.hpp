#pragma once

#include "http/call.hpp"
#include "infra/vault/calendar_links.hpp"
#include "infra/vault/feeds.hpp"
#include "queries/calendar.hpp"

// Feeds and calendar links as staff see them.
namespace posada::http {

struct Feed : vault::FeedRecord {
    /// How many blocks it has made.
    std::int64_t block_count = 0;
    /// The first 20 of the feed's current and future blocks that clash with a reservation.
    std::vector<queries::ListedBlock> clashes;
};
BOOST_DESCRIBE_STRUCT(Feed, (vault::FeedRecord), (block_count, clashes))

struct CalendarLink : vault::CalendarLinkTerms {
    /// The secret address to give to the other channel.
    std::string url;
};
BOOST_DESCRIBE_STRUCT(CalendarLink, (vault::CalendarLinkTerms), (url))

/// The path's lodging, and a connection that sees the writes to it.
struct LodgingInPath {
    pg::Pool::Lease db;
    queries::Lodging lodging;
};
Result<LodgingInPath> lodging_in_path(Call& call);

Feed show_feed(const Call& call, const LodgingInPath& place, const vault::FeedRecord& record);
CalendarLink show_link(const Call& call, const vault::CalendarLinkRecord& record);

}  // namespace posada::http
