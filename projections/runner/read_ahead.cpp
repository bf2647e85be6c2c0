#include "projections/runner/read_ahead.hpp"

#include "projections/runner/log_walk.hpp"

namespace posada::projections {
namespace {

constexpr std::size_t batch_that_shows_a_backlog = 2000;

}  // namespace

ReadAhead::ReadAhead(EventLog& log, Partition partition, Bookmark from)
    : log_(log),
      partition_(partition),
      reader_(log.reader(partition, from)),
      bookmark_(reader_->bookmark()),
      reached_(reader_->reached()) {}

Result<std::vector<LoggedEvent>> ReadAhead::read(std::size_t max, std::chrono::milliseconds timeout) {
    auto fetched = TRY(next_.valid() ? next_.get() : fetch(max, timeout));
    bookmark_ = fetched.bookmark;
    reached_ = fetched.reached;
    if (fetched.events && fetched.events->size() >= std::max(max, batch_that_shows_a_backlog)) {
        next_ = std::async(std::launch::async, [this, max] { return fetch(max, {}); });
    }
    return std::move(fetched.events);
}

Result<Offset> ReadAhead::end() {
    if (next_.valid()) next_.wait();
    return reader_->end();
}

Result<ReadAhead::Fetched> ReadAhead::fetch(std::size_t max, std::chrono::milliseconds timeout) {
    auto entries = TRY(reader_->read(max, timeout));
    return Fetched{
        .events = decode_all(std::move(entries)), .bookmark = reader_->bookmark(), .reached = reader_->reached()};
}

Result<std::vector<LoggedEvent>> ReadAhead::decode_all(std::vector<Entry> entries) const {
    std::vector<LoggedEvent> events;
    events.reserve(entries.size());
    for (auto& entry : entries) events.push_back(TRY(decode_entry(log_, partition_, std::move(entry))));
    return events;
}

}  // namespace posada::projections
