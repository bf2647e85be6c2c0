#pragma once

#include "commands/decision.hpp"

namespace posada::commands {

/// For one lodging, feeds included.
constexpr std::size_t max_blocks = 20'000;

// An empty room type in these commands means the lodging's only one.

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

/// Makes `blocks` the feed's only ones. They are another channel's facts, so a clash with a reservation does not
/// refuse them. A block that is there already keeps its id and causes no event.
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
