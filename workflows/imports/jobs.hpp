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
    /// Ends each job at its next batch, as failed. Importing the file again finishes it.
    ~ImportJobs();

    /// Does nothing if there is a job with the record's id already. Fails if too many are waiting.
    Result<> start(const vault::ImportRecord& record, ImportRequest request);

private:
    class Running;
    std::unique_ptr<Running> running_;
};

}  // namespace posada::workflows
