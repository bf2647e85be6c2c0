#pragma once

#include "domain/ids.hpp"
#include "domain/page.hpp"
#include "infra/outbound/web_url.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::vault {

constexpr int max_feeds = 200;

/// An external calendar whose events become blocks of one room type.
struct FeedRecord {
    /// The feed's id.
    FeedId id;
    /// The lodging whose rooms it blocks.
    LodgingId lodging_id;
    /// The code of the room type whose rooms it blocks.
    std::string room_type;
    /// The channel that it comes from.
    std::string name;
    /// The calendar's address. If it is null, the feed is not polled and its files are uploaded instead.
    std::optional<std::string> url;
    /// When it was added.
    Instant created_at;
    /// The time of the last successful sync, or null.
    std::optional<Instant> last_sync_at;
    /// The time of the last attempt, or null.
    std::optional<Instant> last_attempt_at;
    /// Why the last attempt failed, or null if it succeeded.
    std::optional<std::string> last_error;
    /// If true, the nights that the channel has merely closed are not blocked.
    bool stays_only = false;
};
BOOST_DESCRIBE_STRUCT(FeedRecord, (),
                      (id, lodging_id, room_type, name, url, created_at, last_sync_at, last_attempt_at, last_error,
                       stays_only))

/// Its members are as in FeedRecord.
struct FeedPatch {
    std::optional<Name> name;
    Clearable<outbound::WebUrl> url;
    std::optional<bool> stays_only;
};
BOOST_DESCRIBE_STRUCT(FeedPatch, (), (name, url, stays_only))

/// Creates a feed. If it has a URL, its first poll is due at once.
Result<> create_feed(pg::Connection& db, const FeedRecord& feed);
/// Edits a feed. If the patch gives a URL or `stays_only`, the next poll is due at once.
Result<FeedRecord> edit_feed(pg::Connection& db, LodgingId lodging, FeedId id, const FeedPatch& changes, Instant now);
void delete_feed(pg::Connection& db, FeedId id);

Result<FeedRecord> find_feed(pg::Connection& db, LodgingId lodging, FeedId id);
/// Finds and locks a feed, so that nobody else can sync, edit or delete it until the transaction ends.
Result<FeedRecord> lock_feed(pg::Connection& db, LodgingId lodging, FeedId id);
Page<FeedRecord> list_feeds(pg::Connection& db, LodgingId lodging, const Paging& paging);

/// Leases up to `count` feeds that are due for a poll. No other caller gets them until `lease_end`.
std::vector<FeedRecord> lease_due_feeds(pg::Connection& db, int count, Instant now, Instant lease_end);

// These two do nothing if the feed's URL or `stays_only` has changed since `feed` was read.

void schedule_poll(pg::Connection& db, const FeedRecord& feed, Instant due);
void record_sync(pg::Connection& db, const FeedRecord& feed, Instant now, const std::optional<std::string>& error);

}  // namespace posada::vault
