#pragma once

#include "infra/log/log_store.hpp"

// Copies events from one store to another, whatever kind each store is.
namespace posada::cli {

/// The events of one command, with their positions in the target.
struct CommandEvents {
    Partition from = 0;
    Position from_position;
    Partition to = 0;
    std::vector<Entry> entries;
};

/// Calls `handle` with each command of the source, positioned for a log with `partitions` partitions. If that number
/// differs from the source's, commands are merged by the time they were recorded, which keeps each shard's order. The
/// same source always gives the same result.
Result<> for_each_command(LogStore& source, int partitions, const std::function<Result<>(CommandEvents)>& handle);

struct Tally {
    /// How many source events the target already had (byte for byte, at the same position), and how many it lacked.
    std::int64_t found = 0;
    std::int64_t lacking = 0;

    [[nodiscard]] std::int64_t total() const { return found + lacking; }
};

enum class IfLacking : std::uint8_t { append, count };

/// Compares source and target from the start, so that one function copies, resumes and verifies. It fails unless the
/// target is a prefix of the source. `target_name` is used in that error.
Result<Tally> reconcile(LogStore& source, LogStore& target, std::string_view target_name, IfLacking if_lacking);

}  // namespace posada::cli
