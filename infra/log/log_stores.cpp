#include "infra/log/log_stores.hpp"

#include "infra/log/runs.hpp"
#include "infra/postgres/migrate.hpp"

namespace posada {
namespace {

constexpr std::int64_t events_per_read = 2000;

/// Reads at least one event, unless the reader reaches the offset `end` first.
Result<std::vector<Entry>> read_some(LogReader& reader, Offset end, std::int64_t max) {
    for (int idle_reads = 0; reader.reached() < end;) {
        const auto before = reader.reached();
        auto entries = TRY(reader.read(static_cast<std::size_t>(max), std::chrono::milliseconds(100)));
        if (!entries.empty()) return entries;
        idle_reads = reader.reached() == before ? idle_reads + 1 : 0;
        if (idle_reads == 100) return refuse(Code::unavailable, "the log stopped answering");
    }
    return {};
}

class EventLogStore final : public LogStore {
public:
    EventLogStore(std::unique_ptr<EventLog> log, std::vector<std::unique_ptr<Appender>> appenders)
        : log_(std::move(log)), appenders_(std::move(appenders)) {}

    [[nodiscard]] int partitions() const override { return log_->partitions(); }

    Result<Batches> read(Partition partition) override {
        const std::shared_ptr reader = log_->reader(partition, {});
        const auto end = TRY(reader->end());
        return [reader, end] { return read_some(*reader, end, events_per_read); };
    }

    Result<> append(Partition partition, std::span<const Entry> entries) override {
        return appenders_.at(partition)->append(entries);
    }

    Result<Bookmark> bookmark_at(Partition partition, Position position) override {
        if (const auto end = appenders_.at(partition)->bookmark(); end.position == position) return end;
        const auto reader = log_->reader(partition, {});
        const auto end = TRY(reader->end());
        // Near the target, read one record at a time, since a read may complete a command that the previous read began.
        for (auto left = position.value; left > 0; left = position - reader->bookmark().position) {
            if (TRY(read_some(*reader, end, left > 10 * events_per_read ? events_per_read : 1)).empty()) break;
        }
        if (reader->bookmark().position == position) return reader->bookmark();
        return refuse(Code::unavailable, fmt::format("no command starts at {}:{} of the new log", partition, position));
    }

private:
    std::unique_ptr<EventLog> log_;
    std::vector<std::unique_ptr<Appender>> appenders_;
};

class DraftLog final : public LogStore {
public:
    DraftLog(pg::Connection& db, int partitions) : db_(db), partitions_(partitions) {}

    [[nodiscard]] int partitions() const override { return partitions_; }

    Result<Batches> read(Partition partition) override {
        const auto end =
            db_.run("SELECT next_position FROM log_draft.partitions WHERE partition = $1", partition).one<Position>();
        return [this, partition, end, next = Position{0}]() mutable -> Result<std::vector<Entry>> {
            if (next >= end) return {};
            auto entries = TRY(table(partition).read(db_, next, std::min(events_per_read, end - next)));
            next += std::ssize(entries);
            return entries;
        };
    }

    Result<> append(Partition partition, std::span<const Entry> entries) override {
        if (table(partition).append(db_, 0, entries.front().position, entries)) return {};
        return refuse(Code::unavailable, "something else has written to the schema log_draft");
    }

private:
    static RunsTable table(Partition partition) { return {.schema = "log_draft", .partition = partition}; }

    pg::Connection& db_;
    int partitions_;
};

}  // namespace

std::unique_ptr<LogStore> store_reading(std::unique_ptr<EventLog> log) {
    return std::make_unique<EventLogStore>(std::move(log), std::vector<std::unique_ptr<Appender>>{});
}

Result<std::unique_ptr<LogStore>> store_writing(std::unique_ptr<EventLog> log) {
    std::vector<std::unique_ptr<Appender>> appenders;
    appenders.reserve(log->partitions());
    for (Partition partition = 0; partition < log->partitions(); ++partition) {
        appenders.push_back(TRY(log->take(partition, {}, [](const Entry&) { return Result<>{}; })));
    }
    return std::make_unique<EventLogStore>(std::move(log), std::move(appenders));
}

Result<std::unique_ptr<LogStore>> draft_embedded_log(pg::Connection& db, int partitions) {
    if (pg::table_exists(db, "log_draft", "partitions") &&
        db.run("SELECT count(*) FROM log_draft.partitions").one<int>() != partitions) {
        db.script("DROP SCHEMA log_draft CASCADE");
    }
    TRY(pg::migrate(db, "log_draft", log_migrations()));
    db.run("INSERT INTO log_draft.partitions (partition) SELECT generate_series(0, $1::int - 1) ON CONFLICT DO NOTHING",
           partitions);
    return std::make_unique<DraftLog>(db, partitions);
}

}  // namespace posada
