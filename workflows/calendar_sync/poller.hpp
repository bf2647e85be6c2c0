#pragma once

#include <future>

#include "infra/background_task.hpp"
#include "workflows/calendar_sync/sync.hpp"

namespace posada::workflows {

/// Fetches each feed that has a URL when it is due, several at a time. Any number of nodes can run a poller.
class FeedPoller {
public:
    static constexpr int max_fetches = 8;

    FeedPoller(Context& context, std::stop_token stop);

private:
    BackgroundTask::Pause start_due();
    void poll(const vault::FeedRecord& feed) const;

    Context& context_;
    std::stop_token stop_;
    /// Destroying a future waits for its thread.
    std::vector<std::future<void>> running_;
    BackgroundTask thread_;
};

}  // namespace posada::workflows
