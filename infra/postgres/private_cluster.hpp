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

/// A PostgreSQL server of Posada's own, in `postgres/` of a data folder. It listens only on a Unix socket there, so
/// it never meets another cluster. It is started again if it dies, and ends with this object or this process.
class PrivateCluster {
public:
    static Result<std::unique_ptr<PrivateCluster>> start(const std::filesystem::path& data_folder);
    /// Takes four seconds at most. What has been committed is safe however the server ends.
    ~PrivateCluster();

    [[nodiscard]] std::string url(std::string_view database = "postgres") const;

    /// The URL of the cluster that another process runs in that folder, if one does.
    static std::optional<std::string> url_of_running(const std::filesystem::path& data_folder);

private:
    PrivateCluster() = default;

    BackgroundTask::Pause keep_running();
    [[nodiscard]] Result<> await_answer() const;

    std::filesystem::path program_;
    std::filesystem::path log_file_;
    Descriptor lock_;
    Descriptor folder_;
    pid_t server_ = 0;
    std::atomic<int> deaths_ = 0;
    /// The kernel tells a child of its parent's death when the thread that forked it ends, so this one forks them all.
    std::optional<BackgroundTask> keeper_;
};

}  // namespace posada::pg
