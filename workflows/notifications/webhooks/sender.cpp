#include "workflows/notifications/webhooks/sender.hpp"

#include "infra/crypto.hpp"
#include "infra/logging.hpp"
#include "infra/metrics.hpp"
#include "infra/outbound/webhook_signature.hpp"
#include "infra/vault/deliveries.hpp"
#include "workflows/notifications/retry.hpp"

namespace posada::workflows {
namespace {

constexpr outbound::Limits webhook_limits{.time = std::chrono::seconds(15), .bytes = std::size_t{64} << 10U};
constexpr int gone_for_good = 410;

struct DueDelivery {
    vault::WebhookId webhook_id;
    Uuid event_id;
    Instant queued_at;
    std::optional<Instant> failing_since;
    std::string url;
    vault::WebhookFormat format = vault::WebhookFormat::json;
    std::vector<std::string> secrets;
    /// It is empty until the read models have the event.
    std::optional<std::string> body;
};
BOOST_DESCRIBE_STRUCT(DueDelivery, (), (webhook_id, event_id, queued_at, failing_since, url, format, secrets, body))

/// The webhook is read again for each delivery, so that an edit takes effect in the middle of a backlog.
constexpr std::string_view select_due_delivery = R"(
    SELECT w.id, d.event_id, d.queued_at, d.failing_since, w.url, w.format,
           array_remove(ARRAY[w.secret, CASE WHEN w.old_secret_until > $2 THEN w.old_secret END], NULL),
           (SELECT coalesce(body, logged_body(partition, position)) FROM events e
            WHERE e.partition = d.partition AND e.position = d.position)
    FROM vault.webhooks w, (
        SELECT * FROM vault.deliveries WHERE webhook_id = $1 AND due_at <= $2 ORDER BY due_at, position LIMIT 1) d
    WHERE w.id = $1 AND w.enabled)";

void log_attempt(pg::Connection& db, const DueDelivery& due, Instant at, const outbound::WebOutcome& outcome) {
    vault::DeliveryAttempt attempt{.at = at};
    if (outcome) attempt.response_status = outcome->status;
    if (!outcome) attempt.error = outcome.error();
    db.run(R"(UPDATE vault.deliveries SET attempts = array_append(attempts[cardinality(attempts) - 48:], $3::json)
              WHERE webhook_id = $1 AND event_id = $2)",
           due.webhook_id, due.event_id, attempt);
}

/// Records a delivery's new status, unless a resend was requested during the attempt, which changes `queued_at`. That
/// column is not compared with `=`, because PostgreSQL might then use an index in which a whole batch shares one key.
void settle_delivery(pg::Connection& db, const DueDelivery& due, Instant now, const outbound::WebOutcome& outcome) {
    auto status = vault::DeliveryStatus::delivered;
    std::optional<Instant> failing_since;
    std::optional<Instant> next;
    if (!outcome || !outcome->succeeded()) {
        failing_since = due.failing_since.value_or(now);
        next = next_attempt(*failing_since, now, outcome ? outcome->retry_after : std::chrono::seconds(0),
                            crypto::random_number());
        status = next ? vault::DeliveryStatus::pending : vault::DeliveryStatus::failed;
        metrics::delivery_failed("webhook", !next);
    }
    db.run(R"(UPDATE vault.deliveries SET status = $4, due_at = $5, failing_since = $6
              WHERE webhook_id = $1 AND event_id = $2 AND queued_at IS NOT DISTINCT FROM $3)",
           due.webhook_id, due.event_id, due.queued_at, status, next, failing_since);
    if (status == vault::DeliveryStatus::failed) {
        logging::warn("webhook {} has given up on event {}", due.webhook_id.text(), due.event_id.text());
    }
}

void record_attempt(pg::Connection& db, const DueDelivery& due, Instant at, Instant now,
                    const outbound::WebOutcome& outcome) {
    pg::Transaction transaction(db);
    log_attempt(db, due, at, outcome);
    settle_delivery(db, due, now, outcome);
    if (outcome && outcome->status == gone_for_good) {
        db.run("UPDATE vault.webhooks SET enabled = false WHERE id = $1 AND url = $2", due.webhook_id, due.url);
        logging::warn("webhook {} is disabled: its endpoint answered 410 Gone", due.webhook_id.text());
    }
    transaction.commit();
}

}  // namespace

void WebhookSender::deliver_due(vault::WebhookId webhook) const {
    outbound::WebClient client(policy, stop);
    while (!stop.stop_requested()) {
        const auto at = clock();
        const auto due = db.run(select_due_delivery, webhook, at).first<DueDelivery>();
        if (!due || !due->body) return;

        auto headers = outbound::signed_headers(due->secrets, due->event_id.text(), at, *due->body);
        headers.emplace_back(due->format == vault::WebhookFormat::json ? "Content-Type: application/json"
                                                                       : "Content-Type: application/cloudevents+json");
        const auto outcome = client.post(due->url, headers, *due->body, webhook_limits);
        // A request cancelled by a shutdown does not count as the endpoint's failure.
        if (!outcome && stop.stop_requested()) return;
        record_attempt(*db.lease(), *due, at, clock(), outcome);
        if (!outcome || !outcome->succeeded()) return;
    }
}

}  // namespace posada::workflows
