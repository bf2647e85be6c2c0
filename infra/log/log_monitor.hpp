#pragma once

#include <mutex>

#include "infra/background_task.hpp"
#include "infra/log/known_log.hpp"

namespace posada {

/// Caches what the database and this process know about the log, so that the log can be checked while the database is
/// down. It also holds the lock that keeps `posada log copy` from moving a log that is in use.
class LogMonitor {
public:
    /// Creates a monitor that holds the lock. It fails if a move of the log has the lock.
    static Result<std::shared_ptr<LogMonitor>> for_server(const std::string& database_url);
    /// Creates a monitor that takes no lock and does not poll the database.
    static std::shared_ptr<LogMonitor> for_tool();

    /// Call this once the log is open. A server's monitor then polls the database every second.
    void begin(KnownLog known, std::vector<Bookmark> reached);

    /// Fails if the last poll showed that the log has moved or is damaged. It does not wait for the database.
    [[nodiscard]] Result<> status() const;
    /// Like `status`, but for the embedded log it polls the database first.
    Result<> fresh_status();

    /// The furthest bookmark that the partition is known to have reached.
    [[nodiscard]] Bookmark furthest(Partition partition) const;
    void reached(Partition partition, const Bookmark& bookmark);

private:
    Result<> hold_lock();
    Result<> examine();
    /// Polls the database and updates the verdict. If the database is down, the last verdict stays.
    void poll();

    std::string database_url_;
    KnownLog known_;

    std::mutex polling_;
    std::unique_ptr<pg::Connection> db_;
    bool locked_ = false;

    mutable std::mutex mutex_;
    std::vector<Bookmark> furthest_;
    Result<> status_;

    std::optional<BackgroundTask> thread_;
};

/// Wraps a log so that it fails whenever the monitor's verdict does, and reports each append to the monitor.
std::unique_ptr<EventLog> monitored(std::unique_ptr<EventLog> log, std::shared_ptr<LogMonitor> monitor);

}  // namespace posada
