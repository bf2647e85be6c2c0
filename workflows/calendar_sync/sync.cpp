#include "workflows/calendar_sync/sync.hpp"

#include "infra/crypto.hpp"
#include "infra/ical/read.hpp"
#include "queries/lodgings.hpp"

namespace posada::workflows {
namespace {

constexpr outbound::Limits feed_limits{.time = std::chrono::seconds(20), .bytes = ical::max_file_bytes};

Result<std::vector<Block>> blocks_in_file(Context& context, const vault::FeedRecord& feed, const Fetched& file) {
    if (!file) return refuse(Code::invalid_request, "The calendar cannot be fetched: " + file.error());
    TRY(context.freshness.await(context.freshness.last_write(feed.lodging_id.uuid)));
    const auto zone = TRY(queries::find_lodging(*context.db.lease(), feed.lodging_id)).time_zone;
    const auto stays = ical::read_stays(*file, zone, zone.date_at(context.clock()),
                                        feed.stays_only ? ical::Take::stays : ical::Take::all);
    if (!stays) return invalid("calendar", stays.error());

    std::vector<Block> blocks;
    blocks.reserve(stays->size());
    for (const auto stay : *stays) {
        // The note is the feed's name. An event's own text may name a guest, and could never be erased from the log.
        blocks.push_back({.id = crypto::new_id<BlockId>(feed.lodging_id.uuid.shard()),
                          .room_type = feed.room_type,
                          .from = stay.check_in,
                          .to = stay.last_night(),
                          .note = feed.name});
    }
    return blocks;
}

Result<LogPoint> replace_blocks(Context& context, const vault::FeedRecord& feed, std::vector<Block> blocks,
                                const Origin& origin) {
    commands::SyncFeed command{.id = feed.lodging_id,
                               .feed_id = feed.id,
                               .blocks = std::move(blocks),
                               .has_synced_before = feed.last_sync_at.has_value()};
    return TRY(context.commands.execute({.command = std::move(command), .origin = origin})).position;
}

/// Runs `finish`. If the blocks are already in the log, a transient database error becomes `outcome_unknown`, because
/// it must not be reported as "nothing was written".
Result<> finish_in_vault(bool blocks_written, const std::function<void()>& finish) {
    try {
        finish();
        return {};
    } catch (const pg::Error& error) {
        if (!blocks_written || !error.is_transient()) throw;
        return refuse(Code::outcome_unknown,
                      "The feed's blocks were changed, but its record was not. Repeat the request.");
    }
}

}  // namespace

outbound::Policy outbound_policy(const Settings& settings) {
    return {.allowed = settings.outbound_allow, .ca_file = settings.ca_file};
}

Fetched fetch_feed(const Settings& settings, const std::string& url, std::stop_token stop) {
    auto answer = TRY(outbound::WebClient(outbound_policy(settings), std::move(stop)).get(url, feed_limits));
    if (!answer.succeeded()) return std::unexpected(fmt::format("its server answered {}", answer.status));
    return std::move(answer.body);
}

Result<LogPoint> sync_feed(Context& context, const vault::FeedRecord& feed, const Fetched& file, const Origin& origin) {
    auto blocks = blocks_in_file(context, feed, file);

    // The lock stops a fetch that was in progress from restoring the blocks of a deleted feed or of an old URL.
    const auto db = context.db.lease();
    pg::Transaction transaction(*db);
    const auto locked = TRY(vault::lock_feed(*db, feed.lodging_id, feed.id));
    if (locked.url != feed.url || locked.stays_only != feed.stays_only) {
        return refuse(Code::unavailable, "The feed was edited meanwhile. Nothing was written.");
    }
    auto outcome = blocks ? replace_blocks(context, feed, *std::move(blocks), origin) : std::unexpected(blocks.error());
    TRY(finish_in_vault(outcome || outcome.error().code == Code::outcome_unknown, [&] {
        vault::record_sync(*db, feed, context.clock(), outcome ? std::nullopt : std::optional(outcome.error().detail));
        transaction.commit();
    }));
    return outcome;
}

Result<LogPoint> remove_feed(Context& context, LodgingId lodging, FeedId id, const Origin& origin) {
    const auto db = context.db.lease();
    pg::Transaction transaction(*db);
    auto position = TRY(replace_blocks(context, TRY(vault::lock_feed(*db, lodging, id)), {}, origin));
    TRY(finish_in_vault(true, [&] {
        vault::delete_feed(*db, id);
        transaction.commit();
    }));
    return position;
}

}  // namespace posada::workflows
