#pragma once

#include <future>
#include <map>

#include "infra/background.hpp"
#include "workflows/notifications/webhooks/courier.hpp"

namespace posada::workflows {

/// Gives each webhook that has something due a thread of its own, so that a dead endpoint delays only itself.
/// Among nodes a webhook is leased with an advisory lock, which a crash frees at once.
class WebhookDispatcher {
public:
    WebhookDispatcher(Courier courier, std::string database_url);

private:
    Background::Pause dispatch();
    void collect_finished();

    Courier courier_;
    std::string database_url_;
    /// Holds the locks.
    std::unique_ptr<pg::Connection> session_;
    /// Destroying a future waits for its thread.
    std::map<vault::WebhookId, std::future<void>> running_;
    Background thread_;
};

}  // namespace posada::workflows
