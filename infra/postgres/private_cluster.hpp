#pragma once

#include <sys/types.h>

#include <filesystem>
#include <memory>

#include "domain/problem.hpp"
#include "infra/descriptor.hpp"

namespace posada::pg {

/// A PostgreSQL server of Posada's own, in `postgres/` of a data folder. It listens only on a Unix socket there, so
/// it never meets another cluster. It ends with this object, or with the thread that started it.
class PrivateCluster {
public:
    static Result<std::unique_ptr<PrivateCluster>> start(const std::filesystem::path& data_folder);
    ~PrivateCluster();

    [[nodiscard]] std::string url(std::string_view database = "postgres") const;

    /// The URL of the cluster that another process runs in that folder, if one does.
    static std::optional<std::string> url_of_running(const std::filesystem::path& data_folder);

private:
    PrivateCluster() = default;

    Descriptor lock_;
    Descriptor folder_;
    pid_t server_ = 0;
};

}  // namespace posada::pg
