#pragma once

#include "domain/ids.hpp"
#include "domain/page.hpp"
#include "infra/outbound/web_url.hpp"
#include "infra/postgres/pool.hpp"

namespace posada::vault {

using WebhookId = Id<struct WebhookKind>;

constexpr int max_webhooks = 100;

/// An event type or its leading segments, as in the filter of `/events`.
struct EventPattern : std::string {
    static Parsed<EventPattern> parse(std::string_view text);
    static TextShape shape() { return {.example = "reservation.made", .min_length = 1}; }
    [[nodiscard]] const std::string& text() const { return *this; }
};
using EventPatterns = List<EventPattern, 0, 50>;

/// The body is a CloudEvent in both. `json` is sent as application/json, and `cloudevents` as
/// application/cloudevents+json.
BOOST_DEFINE_FIXED_ENUM_CLASS(WebhookFormat, std::uint8_t, json, cloudevents)

struct Webhook {
    /// The webhook's id.
    WebhookId id;
    /// Where events are posted.
    std::string url;
    /// What it is for.
    std::string description;
    /// The types to send, or their beginnings, such as `reservation`. An empty list means every event.
    std::vector<std::string> event_types;
    /// Whether events are sent.
    bool enabled = true;
    /// When it was added.
    Instant created_at;
    /// Whether a request's media type is plain JSON, or that of CloudEvents.
    WebhookFormat format = WebhookFormat::json;
};
BOOST_DESCRIBE_STRUCT(Webhook, (), (id, url, description, event_types, enabled, created_at, format))

struct WebhookWithSecret : Webhook {
    /// The key that signs its requests, as in Standard Webhooks. It is shown only this once.
    std::string secret;
};
BOOST_DESCRIBE_STRUCT(WebhookWithSecret, (Webhook), (secret))

/// Its members are as in Webhook.
struct WebhookFields {
    std::optional<Line<0, 200>> description;
    std::optional<EventPatterns> event_types;
    std::optional<bool> enabled;
    std::optional<WebhookFormat> format;
};
BOOST_DESCRIBE_STRUCT(WebhookFields, (), (description, event_types, enabled, format))

/// Its members are as in Webhook.
struct NewWebhook : WebhookFields {
    outbound::WebUrl url;
};
BOOST_DESCRIBE_STRUCT(NewWebhook, (WebhookFields), (url))

/// Its members are as in Webhook.
struct WebhookPatch : WebhookFields {
    std::optional<outbound::WebUrl> url;
};
BOOST_DESCRIBE_STRUCT(WebhookPatch, (WebhookFields), (url))

Result<WebhookWithSecret> create_webhook(pg::Pool& db, WebhookId id, const NewWebhook& wanted, Instant now);
Result<Webhook> edit_webhook(pg::Pool& db, WebhookId id, const WebhookPatch& changes, Instant now);
/// Generates a new secret. For one more day, deliveries are also signed with the old secret, so that the receiver can
/// switch over.
Result<WebhookWithSecret> rotate_webhook_secret(pg::Pool& db, WebhookId id, Instant now);
Result<> delete_webhook(pg::Pool& db, WebhookId id);

Result<Webhook> find_webhook(pg::Pool& db, WebhookId id);
Page<Webhook> list_webhooks(pg::Pool& db, const Paging& paging);

}  // namespace posada::vault
