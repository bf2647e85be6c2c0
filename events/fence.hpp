#pragma once

#include "events/event_log.hpp"

namespace posada {

/// A record in a log that has no conditional append. It is either a claim, or an event written under a claim.
struct Record {
    Claim claim;
    /// Empty if the record is a claim.
    std::optional<Entry> entry;
};

/// Decides which records count as events. Every reader runs the same filter, so all readers agree on the events, even
/// if a failure has left late, duplicate or orphaned records in the log.
class Fence {
public:
    explicit Fence(Bookmark from) : settled_(from), next_offset_(from.offset) {}

    /// Processes the next record. If the record completes a command, that command's events are appended to `counted`.
    void accept(Offset offset, Record record, std::vector<Entry>& counted);

    /// The place after the last complete command.
    [[nodiscard]] const Bookmark& bookmark() const { return settled_; }
    /// The offset after the last record. It is ahead of the bookmark while a command is incomplete.
    [[nodiscard]] Offset next_offset() const { return next_offset_; }

    /// Whether the record is the current writer's, but follows events that have not been seen.
    [[nodiscard]] bool skips_events(const Record& record) const {
        return record.entry && record.claim.epoch >= settled_.claim.epoch &&
               record.entry->position > settled_.position + std::ssize(incomplete_);
    }

private:
    Bookmark settled_;
    Offset next_offset_;
    std::vector<Entry> incomplete_;
};

}  // namespace posada
