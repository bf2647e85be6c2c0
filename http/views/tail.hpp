#pragma once

#include "http/message.hpp"
#include "http/services.hpp"
#include "http/views/tail_slots.hpp"
#include "queries/events.hpp"

namespace posada::http {

/// Streams new events as server-sent events. Each event's id is the cursor just after it.
class Tail {
public:
    /// `filter` must have a cursor to start from.
    Tail(Services& services, std::string token, queries::EventFilter filter, TailSlots::Slot slot)
        : services_(services), token_(std::move(token)), filter_(std::move(filter)), slot_(std::move(slot)) {}

    /// Returns the next chunk. The stream ends when the token stops being valid or loses access to the lodging.
    Chunk operator()();

private:
    Services& services_;
    std::string token_;
    queries::EventFilter filter_;
    TailSlots::Slot slot_;
    /// When data was last sent. It is empty before the first chunk.
    std::optional<std::chrono::steady_clock::time_point> sent_at_;
};

}  // namespace posada::http
