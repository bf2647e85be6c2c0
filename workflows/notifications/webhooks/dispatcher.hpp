#pragma once

#include <future>
#include <map>

#include "infra/background_task.hpp"
#include "workflows/notifications/webhooks/sender.hpp"

namespace posada::workflows {

/// Gives each webhook that has something due a thread of its own, so that a dead endpoint delays only itself.
/// Among nodes a webhook is leased with an advisory lock, which a crash frees at once.
class WebhookDispatcher {
public:
    WebhookDispatcher(WebhookSender sender, std::string database_url);

private:
    BackgroundTask::Pause dispatch();
    void collect_finished();

    WebhookSender sender_;
    std::string database_url_;
    /// Holds the locks.
    std::unique_ptr<pg::Connection> session_;
    /// Destroying a future waits for its thread.
    std::map<vault::WebhookId, std::future<void>> running_;
    BackgroundTask thread_;
};

}  // namespace posada::workflows
