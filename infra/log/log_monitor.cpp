#include "infra/log/log_monitor.hpp"

#include "infra/log/log_identity.hpp"
#include "infra/logging.hpp"

namespace posada {
namespace {

class MonitoredReader final : public LogReader {
public:
    MonitoredReader(std::unique_ptr<LogReader> reader, std::shared_ptr<LogMonitor> monitor)
        : reader_(std::move(reader)), monitor_(std::move(monitor)) {}

    Result<std::vector<Entry>> read(std::size_t max, std::chrono::milliseconds timeout) override {
        TRY(monitor_->status());
        return reader_->read(max, timeout);
    }

    [[nodiscard]] Bookmark bookmark() const override { return reader_->bookmark(); }
    [[nodiscard]] Offset reached() const override { return reader_->reached(); }

    Result<Offset> end() override {
        TRY(monitor_->status());
        return reader_->end();
    }

private:
    std::unique_ptr<LogReader> reader_;
    std::shared_ptr<LogMonitor> monitor_;
};

class MonitoredAppender final : public Appender {
public:
    MonitoredAppender(std::unique_ptr<Appender> appender, std::shared_ptr<LogMonitor> monitor, Partition partition)
        : appender_(std::move(appender)), monitor_(std::move(monitor)), partition_(partition) {}

    Result<> append(std::span<const Entry> entries) override {
        TRY(monitor_->status());
        TRY(appender_->append(entries));
        monitor_->reached(partition_, appender_->bookmark());
        return {};
    }

    Result<> confirm() override {
        TRY(monitor_->status());
        return appender_->confirm();
    }

    [[nodiscard]] Bookmark bookmark() const override { return appender_->bookmark(); }

private:
    std::unique_ptr<Appender> appender_;
    std::shared_ptr<LogMonitor> monitor_;
    Partition partition_;
};

class MonitoredLog final : public EventLog {
public:
    MonitoredLog(std::unique_ptr<EventLog> log, std::shared_ptr<LogMonitor> monitor)
        : log_(std::move(log)), monitor_(std::move(monitor)) {}

    [[nodiscard]] int partitions() const override { return log_->partitions(); }
    [[nodiscard]] bool is_embedded() const override { return log_->is_embedded(); }

    std::unique_ptr<LogReader> reader(Partition partition, Bookmark from) override {
        return std::make_unique<MonitoredReader>(log_->reader(partition, from), monitor_);
    }

    Result<std::unique_ptr<Appender>> take(Partition partition, Bookmark from, const EntryHandler& replay) override {
        TRY(monitor_->fresh_status());
        auto appender = TRY(log_->take(partition, from, replay));
        return std::make_unique<MonitoredAppender>(std::move(appender), monitor_, partition);
    }

private:
    std::unique_ptr<EventLog> log_;
    std::shared_ptr<LogMonitor> monitor_;
};

}  // namespace

Result<std::shared_ptr<LogMonitor>> LogMonitor::for_server(const std::string& database_url) {
    auto monitor = std::make_shared<LogMonitor>();
    monitor->database_url_ = database_url;
    TRY(monitor->hold_lock());
    return monitor;
}

std::shared_ptr<LogMonitor> LogMonitor::for_tool() {
    return std::make_shared<LogMonitor>();
}

void LogMonitor::begin(KnownLog known, std::vector<Bookmark> reached) {
    known_ = std::move(known);
    furthest_ = std::move(reached);
    if (database_url_.empty()) return;
    thread_.emplace("watching the log", [this]() -> BackgroundTask::Pause {
        poll();
        return std::chrono::seconds(1);
    });
}

Result<> LogMonitor::status() const {
    const std::scoped_lock lock(mutex_);
    return status_;
}

Result<> LogMonitor::fresh_status() {
    if (!database_url_.empty() && !known_.topic()) poll();
    return status();
}

Bookmark LogMonitor::furthest(Partition partition) const {
    const std::scoped_lock lock(mutex_);
    return furthest_.at(partition);
}

void LogMonitor::reached(Partition partition, const Bookmark& bookmark) {
    const std::scoped_lock lock(mutex_);
    if (bookmark.offset > furthest_.at(partition).offset) furthest_[partition] = bookmark;
}

Result<> LogMonitor::hold_lock() {
    if (!db_ || !db_->usable()) {
        locked_ = false;
        db_ = std::make_unique<pg::Connection>(database_url_, "SET lock_timeout = 200; SET statement_timeout = '3s'");
    }
    if (!locked_)
        locked_ = db_->run(fmt::format("SELECT pg_try_advisory_lock_shared({})", log_in_use_lock)).one<bool>();
    if (locked_) return {};
    return refuse(Code::unavailable, "`posada log copy` is moving the log; start again when it has finished");
}

Result<> LogMonitor::examine() {
    TRY(hold_lock());
    if (const auto now = KnownLog::load(*db_); now.mark != known_.mark || !now.moving_to.empty()) {
        return refuse(Code::unavailable, "the log has been moved since this server started; start it again");
    }
    auto furthest = furthest_checkpoints(*db_, known_.partitions, CheckpointSource::all);
    for (Partition partition = 0; partition < known_.partitions; ++partition) {
        reached(partition, furthest[partition]);
        furthest[partition] = this->furthest(partition);
    }
    return known_.topic() ? Result<>{} : recognise_embedded_log(*db_, furthest);
}

void LogMonitor::poll() {
    const std::scoped_lock one_look(polling_);
    try {
        auto found = examine();
        const std::scoped_lock lock(mutex_);
        status_ = std::move(found);
    } catch (const pg::Error& error) {
        logging::at(logging::Level::debug, "watching the log: {}", error.what());
    }
}

std::unique_ptr<EventLog> monitored(std::unique_ptr<EventLog> log, std::shared_ptr<LogMonitor> monitor) {
    return std::make_unique<MonitoredLog>(std::move(log), std::move(monitor));
}

}  // namespace posada
