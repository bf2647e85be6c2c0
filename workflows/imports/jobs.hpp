#pragma once

#include "workflows/context.hpp"

namespace posada::vault {
struct ImportRecord;
}

namespace posada::workflows {

struct ImportRequest;

/// Runs imports in the background, and keeps their status in the vault.
class ImportJobs {
public:
    static constexpr std::size_t max_running = 2;
    static constexpr std::size_t max_waiting = 16;

    explicit ImportJobs(Context& context);
    ImportJobs(const ImportJobs&) = delete;
    ImportJobs& operator=(const ImportJobs&) = delete;
    /// Stops each job at its next batch and marks it as failed. Importing the file again completes it.
    ~ImportJobs();

    /// Queues a job, unless one with the record's id exists already. It fails if too many are waiting.
    Result<> start(const vault::ImportRecord& record, ImportRequest request);

private:
    class Running;
    std::unique_ptr<Running> running_;
};

}  // namespace posada::workflows
