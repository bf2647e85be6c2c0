#pragma once

#include "infra/log/log_store.hpp"

// Carries events from one store to another, whatever they are.
namespace posada::cli {

/// The events of one command, with their positions in the target.
struct CommandEvents {
    Partition from = 0;
    Position from_position;
    Partition to = 0;
    std::vector<Entry> entries;
};

/// Hands over every command of the source as it belongs in a log of that many partitions. If the number changes, they
/// are merged by the time they were recorded, which keeps each shard's order. The same source always gives the same.
Result<> for_each_command(LogStore& source, int partitions, const std::function<Result<>(CommandEvents)>& handle);

struct Tally {
    /// The source's events that the target had, byte for byte and in their places, and those that it lacked.
    std::int64_t found = 0;
    std::int64_t lacking = 0;

    [[nodiscard]] std::int64_t total() const { return found + lacking; }
};

enum class IfLacking : std::uint8_t { append, count };

/// Reads both from the start, so one function copies, resumes and verifies. It fails if the target holds anything else
/// than a beginning of what the source gives. `target_name` is for that message.
Result<Tally> reconcile(LogStore& source, LogStore& target, std::string_view target_name, IfLacking if_lacking);

}  // namespace posada::cli
