#include "infra/vault/feeds.hpp"

#include "infra/postgres/paged.hpp"
#include "infra/vault/quota.hpp"

namespace posada::vault {
namespace {

constexpr std::string_view feed_columns =
    "id, lodging_id, room_type, name, url, created_at, last_sync_at, last_attempt_at, last_error, stays_only";

pg::Sql feeds_of(LodgingId lodging) {
    return pg::Sql("FROM vault.feeds WHERE lodging_id = {}", lodging);
}

pg::Sql select_feed(LodgingId lodging, FeedId id) {
    return pg::Sql("SELECT").add(feed_columns).add(feeds_of(lodging)).add("AND id = {}", id);
}

Result<FeedRecord> only_feed(const pg::Rows& rows) {
    if (rows.empty()) return no_such("feed");
    return rows.one<FeedRecord>();
}

}  // namespace

Result<> create_feed(pg::Connection& db, const FeedRecord& feed) {
    const pg::Sql insert(R"(INSERT INTO vault.feeds (id, lodging_id, room_type, name, url, created_at, next_poll_at,
                                                     stays_only)
                            VALUES ({}, {}, {}, {}, {}, {}, {}, {}) ON CONFLICT (id) DO NOTHING)",
                         feed.id, feed.lodging_id, feed.room_type, feed.name, feed.url, feed.created_at,
                         feed.created_at, feed.stays_only);
    TRY(insert_within(db,
                      {.rows = feeds_of(feed.lodging_id).add("AND id <> {}", feed.id),
                       .max = max_feeds,
                       .what = "feeds for a lodging"},
                      insert));
    return {};
}

Result<FeedRecord> edit_feed(pg::Connection& db, LodgingId lodging, FeedId id, const FeedPatch& changes, Instant now) {
    pg::Sql update("UPDATE vault.feeds SET name = coalesce({}, name)", changes.name);
    if (changes.url) update.add(", url = {}", *changes.url);
    update.add_if(", stays_only = {}", changes.stays_only);
    if (changes.url || changes.stays_only) update.add(", next_poll_at = {}", now);
    return only_feed(db.run(update.add("WHERE lodging_id = {} AND id = {} RETURNING", lodging, id).add(feed_columns)));
}

void delete_feed(pg::Connection& db, FeedId id) {
    db.run(R"(WITH gone AS (DELETE FROM vault.feeds WHERE id = $1 RETURNING lodging_id)
              UPDATE vault.calendar_links SET feed_ids = array_remove(feed_ids, $1)
              WHERE lodging_id = (SELECT lodging_id FROM gone))",
           id);
}

Result<FeedRecord> find_feed(pg::Connection& db, LodgingId lodging, FeedId id) {
    return only_feed(db.run(select_feed(lodging, id)));
}

Result<FeedRecord> lock_feed(pg::Connection& db, LodgingId lodging, FeedId id) {
    return only_feed(db.run(select_feed(lodging, id).add("FOR UPDATE")));
}

Page<FeedRecord> list_feeds(pg::Connection& db, LodgingId lodging, const Paging& paging) {
    return pg::page_of<FeedRecord>(
        db, {.columns = feed_columns, .source = feeds_of(lodging), .order = "created_at, id"}, paging);
}

std::vector<FeedRecord> lease_due_feeds(pg::Connection& db, int count, Instant now, Instant lease_end) {
    pg::Sql update(R"(UPDATE vault.feeds SET next_poll_at = {} WHERE id = ANY(ARRAY(
                          SELECT id FROM vault.feeds WHERE url IS NOT NULL AND next_poll_at <= {}
                          ORDER BY next_poll_at LIMIT {} FOR UPDATE SKIP LOCKED))
                      RETURNING)",
                   lease_end, now, count);
    return db.run(update.add(feed_columns)).all<FeedRecord>();
}

void schedule_poll(pg::Connection& db, const FeedRecord& feed, Instant due) {
    db.run("UPDATE vault.feeds SET next_poll_at = $3 WHERE id = $1 AND url = $2 AND stays_only = $4", feed.id, feed.url,
           due, feed.stays_only);
}

void record_sync(pg::Connection& db, const FeedRecord& feed, Instant now, const std::optional<std::string>& error) {
    db.run(R"(UPDATE vault.feeds SET last_attempt_at = $3, last_error = $4, last_sync_at = coalesce($5, last_sync_at)
              WHERE id = $1 AND url IS NOT DISTINCT FROM $2 AND stays_only = $6)",
           feed.id, feed.url, now, error, error ? std::nullopt : std::optional(now), feed.stays_only);
}

}  // namespace posada::vault
