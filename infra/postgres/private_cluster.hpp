#pragma once

#include <sys/types.h>

#include <atomic>
#include <filesystem>
#include <memory>
#include <optional>

#include "domain/problem.hpp"
#include "infra/background_task.hpp"
#include "infra/descriptor.hpp"

namespace posada::pg {

/// Posada's own PostgreSQL server, in `postgres/` in the data folder. It listens only on a Unix socket there, so it
/// never conflicts with another cluster. It is restarted if it dies, and stops with this object or this process.
class PrivateCluster {
public:
    static Result<std::unique_ptr<PrivateCluster>> start(const std::filesystem::path& data_folder);
    /// Stops the server within four seconds. Committed data is safe however the server stops.
    ~PrivateCluster();

    [[nodiscard]] std::string url(std::string_view database = "postgres") const;

    /// The URL of the cluster that another process keeps in that folder, if there is one. It may be down at the moment.
    static std::optional<std::string> url_of_running(const std::filesystem::path& data_folder);

private:
    PrivateCluster() = default;
    static bool is_in_use(const std::filesystem::path& data_folder);

    BackgroundTask::Pause keep_running();
    [[nodiscard]] Result<> await_answer() const;

    std::filesystem::path program_;
    std::filesystem::path log_file_;
    Descriptor lock_;
    Descriptor folder_;
    pid_t server_ = 0;
    std::atomic<int> deaths_ = 0;
    /// This thread forks every server, because the kernel sends the parent-death signal when the forking thread ends.
    std::optional<BackgroundTask> keeper_;
};

}  // namespace posada::pg
