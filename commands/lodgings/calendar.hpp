#pragma once

#include "commands/decision.hpp"

namespace posada::commands {

/// The most blocks that a lodging can have on coming nights, those of feeds included.
constexpr std::size_t max_blocks = 20'000;

// In these commands, an empty room type code means the lodging's only room type.
// They leave the nights before today as they are, unless `correct_past` is set.

struct WriteCalendar {
    LodgingId id;
    CalendarEntry entry;
    std::optional<bool> correct_past;
    /// If it is given, the lodging must sell in it.
    std::optional<Currency> currency;
};
BOOST_DESCRIBE_STRUCT(WriteCalendar, (), (id, entry, correct_past, currency))

struct AddBlock {
    LodgingId id;
    Block block;
    std::optional<bool> correct_past;
};
BOOST_DESCRIBE_STRUCT(AddBlock, (), (id, block, correct_past))

struct RemoveBlock {
    LodgingId id;
    BlockId block_id;
    std::optional<bool> correct_past;
};
BOOST_DESCRIBE_STRUCT(RemoveBlock, (), (id, block_id, correct_past))

/// Replaces the feed's blocks with `blocks`. They are stays that another channel has already sold, so they are accepted
/// even if they clash with a reservation. An unchanged block keeps its id and causes no event.
/// Past nights keep their blocks, and gain new ones only from a feed's first sync.
struct SyncFeed {
    LodgingId id;
    FeedId feed_id;
    std::vector<Block> blocks;
    std::optional<bool> has_synced_before;
};
BOOST_DESCRIBE_STRUCT(SyncFeed, (), (id, feed_id, blocks, has_synced_before))

Decision decide(const State& state, const WriteCalendar& command, Instant now);
Decision decide(const State& state, const AddBlock& command, Instant now);
Decision decide(const State& state, const RemoveBlock& command, Instant now);
Decision decide(const State& state, const SyncFeed& command, Instant now);

}  // namespace posada::commands
