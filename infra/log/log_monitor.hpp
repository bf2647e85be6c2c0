#pragma once

#include <mutex>

#include "infra/background_task.hpp"
#include "infra/log/known_log.hpp"

namespace posada {

/// Keeps in memory what the database and this process know of the log, so that the log can be checked while the
/// database is away. It also holds the lock that keeps `posada log copy` from moving a log that is in use.
class LogMonitor {
public:
    /// Takes the lock, or fails because a move has it.
    static Result<std::shared_ptr<LogMonitor>> for_server(const std::string& database_url);
    /// It takes no lock, and learns nothing more from the database.
    static std::shared_ptr<LogMonitor> for_tool();

    /// Once the log is open. A server's watch then looks at the database every second.
    void begin(KnownLog known, std::vector<Bookmark> reached);

    /// Fails if the last look showed that the log has moved or is damaged. It does not wait for the database.
    [[nodiscard]] Result<> verdict() const;
    /// The same, but for the embedded log after a new look.
    Result<> fresh_verdict();

    /// The furthest that the partition is known to have gone.
    [[nodiscard]] Bookmark furthest(Partition partition) const;
    void reached(Partition partition, const Bookmark& bookmark);

private:
    Result<> hold_lock();
    Result<> examine();
    /// If the database is away, what was known stands.
    void look();

    std::string database_url_;
    KnownLog known_;

    std::mutex looking_;
    std::unique_ptr<pg::Connection> db_;
    bool locked_ = false;

    mutable std::mutex mutex_;
    std::vector<Bookmark> furthest_;
    Result<> verdict_;

    std::optional<BackgroundTask> thread_;
};

/// The log, but failing whenever the watch's verdict does, and telling the watch how far it is written.
std::unique_ptr<EventLog> monitored(std::unique_ptr<EventLog> log, std::shared_ptr<LogMonitor> monitor);

}  // namespace posada
