#pragma once

#include <future>

#include "http/feeds/sync.hpp"
#include "infra/background.hpp"

namespace posada::http {

/// Fetches each feed that has a URL when it is due, several at a time. Any number of nodes can run one.
class FeedPoller {
public:
    static constexpr int max_fetches = 8;

    FeedPoller(Services& services, std::stop_token stop);

private:
    Background::Pause start_due();
    void poll(const vault::FeedRecord& feed) const;

    Services& services_;
    std::stop_token stop_;
    /// Destroying a future waits for its thread.
    std::vector<std::future<void>> running_;
    Background thread_;
};

}  // namespace posada::http
