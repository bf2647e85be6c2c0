#include "projections/runner/follower.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "infra/postgres/planning.hpp"
#include "projections/runner/status.hpp"

namespace posada::projections {
namespace {

using namespace std::chrono_literals;

constexpr std::int64_t max_events_per_batch = 8000;
/// A longer transaction lets more changes be summed, but a server that is stopping has to wait for it.
constexpr auto span_when_catching_up = 4s;

template <class T>
T or_throw(Result<T> result) {
    if (!result) throw std::runtime_error(result.error().detail);
    return *std::move(result);
}

}  // namespace

void Follower::step(std::chrono::milliseconds timeout) {
    step_towards(Position::max(), timeout, 0s);
}

bool Follower::advance(Position goal) {
    const auto before = next_;
    step_towards(goal, 50ms, span_when_catching_up);
    return next_ >= goal || (next_ == before && reader_->reached() >= or_throw(reader_->end()));
}

void Follower::step_towards(Position goal, std::chrono::milliseconds timeout, std::chrono::milliseconds span) {
    try {
        if (!reader_) resume();
        if (next_ >= goal) return;
        const auto deadline = std::chrono::steady_clock::now() + (next_ < batch_by_batch_until_ ? 0s : span);
        const auto more = [&] {
            const bool goes_on = reader_->bookmark().position < goal && std::chrono::steady_clock::now() < deadline;
            return goes_on ? read_towards(goal, timeout) : std::vector<LoggedEvent>{};
        };
        auto batch = read_towards(goal, timeout);
        // If the checkpoint has changed, another runner has moved it or the tables have been recreated.
        if (!batch.empty()) {
            if (!commit(std::move(batch), more)) resume();
        } else if (std::chrono::steady_clock::now() - checked_at_ > 1s) {
            if (stored_checkpoint().position != next_) resume();
        }
        projection_.reached(partition_, next_);
    } catch (const std::exception& error) {
        note_failure(error);
        reader_.reset();
        throw std::runtime_error(fmt::format("at position {}: {}", next_, error.what()));
    }
}

void Follower::note_failure(const std::exception& error) {
    const auto* from_database = dynamic_cast<const pg::Error*>(&error);
    if (!reader_ || (from_database != nullptr && from_database->is_transient())) return;
    const auto read_until = reader_->bookmark().position;
    // One command's events were read and failed in a batch of their own, so they are the cause.
    if (next_ < one_by_one_until_ && next_ < read_until) {
        stopped_ = true;
        record_stop(*db_, projection_, partition_, next_, error.what());
    }
    if (next_ < batch_by_batch_until_ || read_until - next_ <= max_events_per_batch)
        one_by_one_until_ = std::max(one_by_one_until_, read_until);
    batch_by_batch_until_ = std::max(batch_by_batch_until_, read_until);
}

void Follower::catch_up() {
    step(0ms);
    const auto end = or_throw(reader_->end());
    for (auto moved_at = std::chrono::steady_clock::now(); reader_->reached() < end;) {
        const auto before = reader_->reached();
        step_towards(Position::max(), 100ms, span_when_catching_up);
        const auto now = std::chrono::steady_clock::now();
        if (reader_->reached() != before) moved_at = now;
        if (now - moved_at > 10s) throw std::runtime_error("the log stopped answering");
    }
}

bool Follower::leads(Leadership& leadership) {
    takes_turns_ = true;
    if (!db_ || !db_->usable()) {
        leadership.forget();
        connect();
    }
    if (leadership.leads(*db_)) return true;
    reader_.reset();
    return false;
}

bool Follower::has_room() {
    if (projection_.has_room(*db_)) return true;
    // A Kafka consumer would meanwhile fetch hundreds of megabytes ahead.
    reader_.reset();
    return false;
}

void Follower::connect() {
    reader_.reset();
    db_ = std::make_unique<pg::Connection>(
        database_url_, fmt::format("SET search_path = {}; SET lock_timeout = '8s'; {}",
                                   pg::quote_name(projection_.schema()), pg::set_planning(pg::Planning::by_index)));
}

void Follower::resume() {
    // A follower that takes part in leadership connects only in `leads`, so that it notices when its locks are lost.
    if (!takes_turns_ && (!db_ || !db_->usable())) connect();
    const auto checkpoint = stored_checkpoint();
    next_ = checkpoint.position;
    projection_.reached(partition_, next_);
    reader_ = std::make_unique<ReadAhead>(log_, partition_, checkpoint);
}

Bookmark Follower::stored_checkpoint() {
    checked_at_ = std::chrono::steady_clock::now();
    projection_.prepare(*db_);
    const auto stored = db_->run("SELECT bookmark FROM checkpoints WHERE projection = $1 AND partition = $2",
                                 projection_.name(), partition_);
    if (!stored.empty()) return stored.one<Bookmark>();
    db_->run("INSERT INTO checkpoints VALUES ($1, $2, 0, $3) ON CONFLICT DO NOTHING", projection_.name(), partition_,
             Bookmark{});
    return {};
}

std::vector<LoggedEvent> Follower::read_towards(Position goal, std::chrono::milliseconds timeout) {
    const auto from = reader_->bookmark().position;
    const auto wanted = from < one_by_one_until_ ? 1 : std::min(goal - from, max_events_per_batch);
    return or_throw(reader_->read(static_cast<std::size_t>(wanted), timeout));
}

bool Follower::commit(std::vector<LoggedEvent> batch, const std::function<std::vector<LoggedEvent>()>& more) {
    pg::Transaction transaction(*db_);
    // Move the checkpoint first, because its row lock keeps a second runner out.
    if (!move_checkpoint(next_)) return false;
    const auto after_first = reader_->bookmark().position;
    projection_.apply_all(*db_, [&, is_first = true]() mutable -> Batch {
        if (!std::exchange(is_first, false)) batch = more();
        return batch;
    });
    if (reader_->bookmark().position != after_first) move_checkpoint(after_first);
    transaction.commit();
    next_ = reader_->bookmark().position;
    if (std::exchange(stopped_, false)) clear_stop(*db_, projection_, partition_);
    return true;
}

/// Moves it to the end of what has been read. Returns false if it was not at `from`.
bool Follower::move_checkpoint(Position from) {
    const auto to = reader_->bookmark();
    const auto moved = db_->run(R"(UPDATE checkpoints SET position = $4, bookmark = $5
                                   WHERE projection = $1 AND partition = $2 AND position = $3)",
                                projection_.name(), partition_, from, to.position, to);
    return moved.affected() > 0;
}

}  // namespace posada::projections
