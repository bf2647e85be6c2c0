#include "workflows/notifications/webhooks/dispatcher.hpp"

#include "infra/logging.hpp"
#include "workflows/notifications/outbox.hpp"

namespace posada::workflows {
namespace {

constexpr BackgroundTask::Pause dispatch_pause{250};

}  // namespace

WebhookDispatcher::WebhookDispatcher(WebhookSender sender, std::string database_url)
    : sender_(std::move(sender)),
      database_url_(std::move(database_url)),
      thread_("sending webhooks", [this] { return dispatch(); }) {}

BackgroundTask::Pause WebhookDispatcher::dispatch() {
    if (!session_ || !session_->usable())
        session_ = std::make_unique<pg::Connection>(database_url_, queue_session_setup());
    collect_finished();
    const auto due = session_->run(R"(SELECT id FROM vault.webhooks w WHERE enabled AND $1 >= (
                                          SELECT due_at FROM vault.deliveries WHERE webhook_id = w.id AND due_at IS NOT NULL
                                          ORDER BY due_at LIMIT 1))",
                                   sender_.clock());
    for (const auto id : due.all<vault::WebhookId>()) {
        if (running_.contains(id)) continue;
        if (!session_->run("SELECT pg_try_advisory_lock(hashtextextended($1, 0))", id).one<bool>()) continue;
        running_.emplace(id, std::async(std::launch::async, [this, id] { sender_.deliver_due(id); }));
    }
    return dispatch_pause;
}

void WebhookDispatcher::collect_finished() {
    for (auto each = running_.begin(); each != running_.end();) {
        if (each->second.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
            ++each;
            continue;
        }
        auto finished = running_.extract(each++);
        session_->run("SELECT pg_advisory_unlock(hashtextextended($1, 0))", finished.key());
        try {
            finished.mapped().get();
        } catch (const std::exception& error) {
            // One webhook's failure must not stop the others.
            logging::warn("webhook {} was interrupted: {}", finished.key().text(), error.what());
        }
    }
}

}  // namespace posada::workflows
