#include "infra/log/embedded_log.hpp"

#include <condition_variable>

#include "infra/log/runs.hpp"
#include "infra/postgres/migrate.hpp"
#include "infra/postgres/pool.hpp"

namespace posada {

std::span<const EmbeddedFile> log_migrations();

namespace {

/// Runs `work`, and turns a database exception into an `unavailable` result.
template <class Work>
auto reaching_database(const Work& work) -> decltype(work()) {
    try {
        return work();
    } catch (const pg::Error& error) {
        return refuse(Code::unavailable, error.what());
    }
}

/// Wakes this process's readers after an append. Readers in other processes find new events when their wait times out.
class AppendSignal {
public:
    void ring(Position end) {
        const std::scoped_lock lock(mutex_);
        end_ = end;
        rung_.notify_all();
    }

    void await_beyond(Position position, std::chrono::milliseconds timeout) {
        std::unique_lock lock(mutex_);
        rung_.wait_for(lock, timeout, [&] { return end_ > position; });
    }

private:
    std::mutex mutex_;
    std::condition_variable rung_;
    Position end_;
};

struct TablePartition {
    pg::Pool& pool;
    AppendSignal& append_signal;
    Partition number;

    [[nodiscard]] RunsTable table() const { return {.schema = "log", .partition = number}; }
};

class TableReader final : public LogReader {
public:
    TableReader(TablePartition partition, Position next) : partition_(partition), next_(next) {}

    Result<std::vector<Entry>> read(std::size_t max, std::chrono::milliseconds timeout) override {
        if (drained_) partition_.append_signal.await_beyond(next_, timeout);
        return reaching_database([&]() -> Result<std::vector<Entry>> {
            auto entries = TRY(partition_.table().read(*partition_.pool.lease(), next_, max));
            next_ += std::ssize(entries);
            drained_ = entries.size() < max;
            return entries;
        });
    }

    [[nodiscard]] Bookmark bookmark() const override { return Bookmark::in_plain_log(next_); }
    [[nodiscard]] Offset reached() const override { return bookmark().offset; }

    Result<Offset> end() override {
        drained_ = false;
        return reaching_database([&]() -> Result<Offset> {
            return partition_.pool
                .run("SELECT next_position FROM log.partitions WHERE partition = $1", partition_.number)
                .one<Offset>();
        });
    }

private:
    TablePartition partition_;
    Position next_;
    bool drained_ = false;
};

class TableAppender final : public Appender {
public:
    TableAppender(TablePartition partition, std::int64_t epoch, Position next)
        : partition_(partition), epoch_(epoch), next_(next) {}

    Result<> append(std::span<const Entry> entries) override {
        TRY(reaching_database(
            [&] { return still_owner(partition_.table().append(*partition_.pool.lease(), epoch_, next_, entries)); }));
        next_ += std::ssize(entries);
        partition_.append_signal.ring(next_);
        return {};
    }

    Result<> confirm() override {
        return reaching_database([&] {
            return still_owner(
                !partition_.pool
                     .run("SELECT FROM log.partitions WHERE partition = $1 AND epoch = $2", partition_.number, epoch_)
                     .empty());
        });
    }

    [[nodiscard]] Bookmark bookmark() const override { return Bookmark::in_plain_log(next_); }

private:
    static Result<> still_owner(bool matched) {
        if (matched) return {};
        return refuse(Code::unavailable, "another writer has taken the partition");
    }

    TablePartition partition_;
    std::int64_t epoch_;
    Position next_;
};

class EmbeddedLog final : public EventLog {
public:
    EmbeddedLog(const std::string& url, int partitions)
        // Whatever the server's default is, an append must be on disk before it is acknowledged.
        : pool_(
              url,
              R"(SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off';
                        SET statement_timeout = '10s')",
              (2 * partitions) + 2),
          doorbells_(partitions) {}

    [[nodiscard]] int partitions() const override { return static_cast<int>(doorbells_.size()); }
    [[nodiscard]] bool is_embedded() const override { return true; }

    std::unique_ptr<LogReader> reader(Partition partition, Bookmark from) override {
        return std::make_unique<TableReader>(at(partition), from.position);
    }

    Result<std::unique_ptr<Appender>> take(Partition partition, Bookmark from, const EntryHandler& replay) override {
        const auto epoch = TRY(reaching_database([&]() -> Result<std::int64_t> {
            return pool_
                .run("UPDATE log.partitions SET epoch = epoch + 1 WHERE partition = $1 RETURNING epoch", partition)
                .one<std::int64_t>();
        }));
        TableReader follower(at(partition), from.position);
        TRY(read_to_end(follower, replay));
        return std::make_unique<TableAppender>(at(partition), epoch, follower.bookmark().position);
    }

private:
    TablePartition at(Partition partition) {
        return {.pool = pool_, .append_signal = doorbells_.at(partition), .number = partition};
    }

    pg::Pool pool_;
    std::vector<AppendSignal> doorbells_;
};

}  // namespace

bool has_events_table(pg::Connection& db) {
    return db.run("SELECT to_regclass('log.events') IS NOT NULL").one<bool>();
}

Result<std::unique_ptr<EventLog>> open_embedded_log(const std::string& database_url, int partitions) {
    pg::Connection db(database_url);
    TRY(pg::migrate(db, "log", log_migrations()));
    if (db.run("SELECT FROM log.partitions").empty()) {
        db.run(R"(INSERT INTO log.partitions (partition) SELECT generate_series(0, $1::int - 1)
                  WHERE NOT EXISTS (SELECT FROM log.partitions) ON CONFLICT DO NOTHING)",
               partitions);
    }
    return std::make_unique<EmbeddedLog>(database_url, db.run("SELECT count(*) FROM log.partitions").one<int>());
}

}  // namespace posada
