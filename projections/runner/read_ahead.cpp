#include "projections/runner/read_ahead.hpp"

#include "events/codec.hpp"

namespace posada::projections {
namespace {

constexpr std::size_t batch_that_shows_a_backlog = 2000;

}  // namespace

ReadAhead::ReadAhead(std::unique_ptr<LogReader> reader)
    : reader_(std::move(reader)), bookmark_(reader_->bookmark()), reached_(reader_->reached()) {}

Result<std::vector<Entry>> ReadAhead::read(std::size_t max, std::chrono::milliseconds timeout) {
    auto entries = TRY(next_.valid() ? next_.get() : reader_->read(max, timeout));
    bookmark_ = reader_->bookmark();
    reached_ = reader_->reached();
    if (entries.size() >= std::max(max, batch_that_shows_a_backlog)) {
        next_ = std::async(std::launch::async, [this, max] { return read_and_decode(max); });
    }
    return entries;
}

Result<Offset> ReadAhead::end() {
    if (next_.valid()) next_.wait();
    return reader_->end();
}

Result<std::vector<Entry>> ReadAhead::read_and_decode(std::size_t max) {
    auto entries = TRY(reader_->read(max, {}));
    for (auto& entry : entries) {
        if (entry.decoded) continue;
        // An entry that does not decode is left as it is, and the follower stops when it gets there.
        if (auto event = decode(entry.body)) entry.decoded = std::make_shared<const Event>(*std::move(event));
    }
    return entries;
}

}  // namespace posada::projections
