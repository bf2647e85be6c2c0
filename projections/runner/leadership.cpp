#include "projections/runner/leadership.hpp"

namespace posada::projections {
namespace {

/// The second key of the shared advisory lock that every candidate to lead the partition holds.
int candidacy(Partition partition) {
    return max_partitions + partition;
}

/// Counts the candidates. It disconnects any that has been silent for five seconds, because a frozen process keeps its
/// locks. Disconnecting a candidate only rolls back its batch.
constexpr std::string_view count_candidates = R"(
    SELECT count(*) FILTER (WHERE CASE WHEN a.wait_event_type = 'Client' AND a.usename = current_user
                                            AND a.state_change < clock_timestamp() - interval '5 seconds'
                                       THEN NOT pg_terminate_backend(pid) ELSE true END)
    FROM pg_locks l JOIN pg_stat_activity a USING (pid)
    WHERE l.locktype = 'advisory' AND l.granted AND l.objsubid = 2 AND a.datname = current_database()
      AND l.classid = hashtext($1)::oid AND l.objid = $2::int::oid)";

}  // namespace

Leadership::Leadership(const Projection& projection, Partition partition, int partitions, std::atomic<int>& led)
    : key_(fmt::format("posada runs {} in {}", projection.name(), projection.schema())),
      partition_(partition),
      partitions_(partitions),
      led_(led) {}

bool Leadership::leads(pg::Connection& db) {
    const auto now = std::chrono::steady_clock::now();
    if (leading_ && now - asked_at_ < std::chrono::seconds(1)) return true;
    asked_at_ = now;

    if (!is_candidate_) db.run("SELECT pg_advisory_lock_shared(hashtext($1), $2)", key_, candidacy(partition_));
    is_candidate_ = true;
    const int nodes = std::max(1, db.run(count_candidates, key_, candidacy(partition_)).one<int>());
    const int share = (partitions_ + nodes - 1) / nodes;
    if (leading_ && led_ > share) {
        set_leading(false);
        db.run("SELECT pg_advisory_unlock(hashtext($1), $2)", key_, partition_);
    } else if (!leading_ && led_ < share) {
        set_leading(db.run("SELECT pg_try_advisory_lock(hashtext($1), $2)", key_, partition_).one<bool>());
    }
    return leading_;
}

void Leadership::forget() {
    is_candidate_ = false;
    set_leading(false);
}

void Leadership::set_leading(bool leading) {
    if (std::exchange(leading_, leading) != leading) led_ += leading ? 1 : -1;
}

}  // namespace posada::projections
