#include "projections/runner/log_walk.hpp"

#include <algorithm>

#include "events/codec.hpp"

namespace posada::projections {

Result<LoggedEvent> decode_entry(const EventLog& log, Partition partition, Entry entry, Upcasts steps) {
    auto upcast_body = TRY(in_newer_form(entry.body, steps));
    auto event = entry.decoded ? *entry.decoded : TRY(decode(entry.body, steps));
    const bool as_stored = !upcast_body;
    return LoggedEvent{.partition = partition,
                       .position = entry.position,
                       .event = std::move(event),
                       .body = as_stored ? std::move(entry.body) : *std::move(upcast_body),
                       .body_is_in_log = as_stored && log.is_embedded()};
}

Result<> LogWalk::go_to(Position goal, const Handler& handle) {
    const auto end = TRY(reader_->end());
    while (next_ < goal && (!read_ahead_.empty() || reader_->reached() < end)) {
        if (read_ahead_.empty()) TRY(read_more());
        const auto count = std::min<std::int64_t>(goal - next_, std::ssize(read_ahead_));
        handle(std::span(read_ahead_).first(static_cast<std::size_t>(count)));
        read_ahead_.erase(read_ahead_.begin(), read_ahead_.begin() + count);
        next_ += count;
    }
    return {};
}

Result<> LogWalk::read_more() {
    const auto failed = [&](Code code, std::string_view why) {
        return refuse(code,
                      fmt::format("event {}:{} cannot be read: {}", partition_, next_ + std::ssize(read_ahead_), why));
    };
    const auto before = reader_->reached();
    for (int tries = 0; reader_->reached() == before; ++tries) {
        if (tries == 100) return failed(Code::unavailable, "the log should have it, and does not give it");
        auto entries = reader_->read(4000, std::chrono::milliseconds(100));
        if (!entries) return failed(entries.error().code, entries.error().detail);
        for (auto& entry : *entries) {
            auto logged = decode_entry(log_, partition_, std::move(entry));
            if (!logged) return failed(Code::internal_error, logged.error().detail);
            read_ahead_.push_back(*std::move(logged));
        }
    }
    return {};
}

}  // namespace posada::projections
