#pragma once

#include "http/message.hpp"
#include "http/services.hpp"
#include "http/views/tail_slots.hpp"
#include "queries/events.hpp"

namespace posada::http {

/// The body of a live tail, as server-sent events. An event's id is the cursor just after it.
class Tail {
public:
    /// `filter` has a cursor to start from.
    Tail(Services& services, std::string token, queries::EventFilter filter, TailSlots::Slot slot)
        : services_(services), token_(std::move(token)), filter_(std::move(filter)), slot_(std::move(slot)) {}

    /// The next piece. It ends when the token has, or may no longer see the lodging.
    Chunk operator()();

private:
    Services& services_;
    std::string token_;
    queries::EventFilter filter_;
    TailSlots::Slot slot_;
    /// Empty before the first piece.
    std::optional<std::chrono::steady_clock::time_point> sent_at_;
};

}  // namespace posada::http
