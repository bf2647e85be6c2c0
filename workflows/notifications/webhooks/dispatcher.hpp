#pragma once

#include <future>
#include <map>

#include "infra/background_task.hpp"
#include "workflows/notifications/webhooks/sender.hpp"

namespace posada::workflows {

/// Runs a thread for each webhook that has deliveries due, so that a dead endpoint delays only its own. An advisory
/// lock gives each webhook to one node at a time, and a crash releases it at once.
class WebhookDispatcher {
public:
    WebhookDispatcher(WebhookSender sender, std::string database_url);

private:
    BackgroundTask::Pause dispatch();
    void collect_finished();

    WebhookSender sender_;
    std::string database_url_;
    /// The connection that holds the advisory locks.
    std::unique_ptr<pg::Connection> session_;
    /// Destroying a future waits for its thread.
    std::map<vault::WebhookId, std::future<void>> running_;
    BackgroundTask thread_;
};

}  // namespace posada::workflows
