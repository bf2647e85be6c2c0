#pragma once

#include "infra/vault/webhooks.hpp"

namespace posada::vault {

BOOST_DEFINE_FIXED_ENUM_CLASS(DeliveryStatus, std::uint8_t, pending, delivered, failed)

struct DeliveryAttempt {
    /// When it was tried.
    Instant at;
    /// The receiver's HTTP status, or null if there was no response.
    std::optional<int> response_status;
    /// Why there was no response, or null.
    std::optional<std::string> error;
};
BOOST_DESCRIBE_STRUCT(DeliveryAttempt, (), (at, response_status, error))

/// The delivery of one event to one webhook.
struct Delivery {
    /// The event's id. Every attempt sends it as the `webhook-id`.
    Uuid id;
    /// The event's type.
    std::string event_type;
    /// Whether it is still being tried, has arrived, or was given up on.
    DeliveryStatus status = DeliveryStatus::pending;
    /// When it was queued.
    Instant queued_at;
    /// When it will be tried next, or null.
    std::optional<Instant> next_attempt_at;
    /// The last 50 attempts, oldest first.
    std::vector<DeliveryAttempt> attempts;
};
BOOST_DESCRIBE_STRUCT(Delivery, (), (id, event_type, status, queued_at, next_attempt_at, attempts))

struct DeliveryFilter : Paging {
    /// Only the deliveries with this status.
    std::optional<DeliveryStatus> status;
};
BOOST_DESCRIBE_STRUCT(DeliveryFilter, (Paging), (status))

/// Lists a webhook's deliveries, newest first.
Page<Delivery> list_deliveries(pg::Pool& db, WebhookId webhook, const DeliveryFilter& filter);
Result<Delivery> find_delivery(pg::Pool& db, WebhookId webhook, Uuid id);

// These two queue a delivery again as if it were new, but keep its list of attempts.

Result<Delivery> resend_delivery(pg::Pool& db, WebhookId webhook, Uuid id, Instant now);
/// Requeues every delivery that has failed, including those that are still being retried. Returns how many there were.
std::int64_t resend_failed_deliveries(pg::Pool& db, WebhookId webhook, Instant now);

}  // namespace posada::vault
