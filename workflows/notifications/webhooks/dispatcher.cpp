#include "workflows/notifications/webhooks/dispatcher.hpp"

#include "infra/logging.hpp"
#include "workflows/notifications/outbox.hpp"

namespace posada::workflows {
namespace {

constexpr Background::Pause dispatch_pause{250};

}  // namespace

WebhookDispatcher::WebhookDispatcher(Courier courier, std::string database_url)
    : courier_(std::move(courier)),
      database_url_(std::move(database_url)),
      thread_("sending webhooks", [this] { return dispatch(); }) {}

Background::Pause WebhookDispatcher::dispatch() {
    if (!session_ || !session_->usable())
        session_ = std::make_unique<pg::Connection>(database_url_, std::string(queue_session_setup));
    collect_finished();
    const auto due = session_->run(R"(SELECT id FROM vault.webhooks w WHERE enabled AND $1 >= (
                                          SELECT due_at FROM vault.deliveries WHERE webhook_id = w.id AND due_at IS NOT NULL
                                          ORDER BY due_at LIMIT 1))",
                                   courier_.clock());
    for (const auto id : due.all<vault::WebhookId>()) {
        if (running_.contains(id)) continue;
        if (!session_->run("SELECT pg_try_advisory_lock(hashtextextended($1, 0))", id).one<bool>()) continue;
        running_.emplace(id, std::async(std::launch::async, [this, id] { courier_.deliver_due(id); }));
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
            // It must not keep the other webhooks from their turn.
            logging::warn("webhook {} was interrupted: {}", finished.key().text(), error.what());
        }
    }
}

}  // namespace posada::workflows
