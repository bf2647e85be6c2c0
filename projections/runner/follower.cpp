#include "projections/runner/follower.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "infra/postgres/planning.hpp"
#include "projections/runner/log_walk.hpp"
#include "projections/runner/read_ahead.hpp"
#include "projections/runner/status.hpp"

namespace posada::projections {
namespace {

using namespace std::chrono_literals;

constexpr std::int64_t max_events_per_batch = 8000;

template <class T>
T or_throw(Result<T> result) {
    if (!result) throw std::runtime_error(result.error().detail);
    return *std::move(result);
}

}  // namespace

void Follower::step(std::chrono::milliseconds timeout) {
    step_towards(Position::max(), timeout);
}

bool Follower::advance(Position goal) {
    const auto before = next_;
    step_towards(goal, 50ms);
    return next_ >= goal || (next_ == before && reader_->reached() >= or_throw(reader_->end()));
}

void Follower::step_towards(Position goal, std::chrono::milliseconds timeout) {
    try {
        if (!reader_) resume();
        if (next_ >= goal) return;
        const auto wanted = next_ < one_by_one_until_ ? 1 : std::min(goal - next_, max_events_per_batch);
        const auto batch = decoded(or_throw(reader_->read(static_cast<std::size_t>(wanted), timeout)));
        // If the checkpoint has changed, another runner has moved it or the tables have been recreated.
        if (!batch.empty()) {
            if (!commit(batch)) resume();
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
    one_by_one_until_ = std::max(one_by_one_until_, read_until);
}

void Follower::catch_up() {
    step(0ms);
    const auto end = or_throw(reader_->end());
    for (auto moved_at = std::chrono::steady_clock::now(); reader_->reached() < end;) {
        const auto before = reader_->reached();
        step(100ms);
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
    reader_ = std::make_unique<ReadAhead>(log_.reader(partition_, checkpoint));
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

std::vector<LoggedEvent> Follower::decoded(std::vector<Entry> entries) const {
    std::vector<LoggedEvent> batch;
    batch.reserve(entries.size());
    for (auto& entry : entries) batch.push_back(or_throw(decode_entry(log_, partition_, std::move(entry))));
    return batch;
}

bool Follower::commit(Batch batch) {
    const auto after = reader_->bookmark();
    pg::Transaction transaction(*db_);
    // Move the checkpoint first, because its row lock keeps a second runner out.
    const auto moved = db_->run(R"(UPDATE checkpoints SET position = $4, bookmark = $5
                                   WHERE projection = $1 AND partition = $2 AND position = $3)",
                                projection_.name(), partition_, next_, after.position, after);
    if (moved.affected() == 0) return false;
    projection_.apply(*db_, batch);
    transaction.commit();
    next_ = after.position;
    if (std::exchange(stopped_, false)) clear_stop(*db_, projection_, partition_);
    return true;
}

}  // namespace posada::projections
