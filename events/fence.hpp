#pragma once

#include "events/event_log.hpp"

namespace posada {

/// What a log without conditional appends stores: a claim, or an event under a claim.
struct Record {
    Claim claim;
    /// Empty in a claim.
    std::optional<Entry> entry;
};

/// Decides which records count. Every reader runs the same filter, so all agree on the events, whatever late,
/// repeated or orphaned records a fault has left among them.
class Fence {
public:
    explicit Fence(Bookmark from) : settled_(from), next_offset_(from.offset) {}

    /// Takes the next record, and appends to `counted` the events of a command that it completes.
    void accept(Offset offset, Record record, std::vector<Entry>& counted);

    /// After the last whole command.
    [[nodiscard]] const Bookmark& bookmark() const { return settled_; }
    /// After the last record. It is ahead of the bookmark while a command is incomplete.
    [[nodiscard]] Offset next_offset() const { return next_offset_; }

private:
    Bookmark settled_;
    Offset next_offset_;
    std::vector<Entry> incomplete_;
};

}  // namespace posada
