#pragma once

#include "commands/decision.hpp"

namespace posada::commands {

/// The maximum number of blocks per lodging, including those from feeds.
constexpr std::size_t max_blocks = 20'000;

// In these commands, an empty room type code means the lodging's only room type.

struct WriteCalendar {
    LodgingId id;
    CalendarEntry entry;
};
BOOST_DESCRIBE_STRUCT(WriteCalendar, (), (id, entry))

struct AddBlock {
    LodgingId id;
    Block block;
};
BOOST_DESCRIBE_STRUCT(AddBlock, (), (id, block))

struct RemoveBlock {
    LodgingId id;
    BlockId block_id;
};
BOOST_DESCRIBE_STRUCT(RemoveBlock, (), (id, block_id))

/// Replaces the feed's blocks with `blocks`. They are stays that another channel has already sold, so they are accepted
/// even if they clash with a reservation. An unchanged block keeps its id and causes no event.
struct SyncFeed {
    LodgingId id;
    FeedId feed_id;
    std::vector<Block> blocks;
};
BOOST_DESCRIBE_STRUCT(SyncFeed, (), (id, feed_id, blocks))

Decision decide(const State& state, const WriteCalendar& command, Instant now);
Decision decide(const State& state, const AddBlock& command, Instant now);
Decision decide(const State& state, const RemoveBlock& command, Instant now);
Decision decide(const State& state, const SyncFeed& command, Instant now);

}  // namespace posada::commands
