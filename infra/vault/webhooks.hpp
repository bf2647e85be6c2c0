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
    WebhookId id;
    std::string url;
    std::string description;
    /// If it is empty, the webhook receives every event.
    std::vector<std::string> event_types;
    bool enabled = true;
    Instant created_at;
    WebhookFormat format = WebhookFormat::json;
};
BOOST_DESCRIBE_STRUCT(Webhook, (), (id, url, description, event_types, enabled, created_at, format))

struct WebhookWithSecret : Webhook {
    std::string secret;
};
BOOST_DESCRIBE_STRUCT(WebhookWithSecret, (Webhook), (secret))

struct WebhookFields {
    std::optional<Line<0, 200>> description;
    std::optional<EventPatterns> event_types;
    std::optional<bool> enabled;
    std::optional<WebhookFormat> format;
};
BOOST_DESCRIBE_STRUCT(WebhookFields, (), (description, event_types, enabled, format))

struct NewWebhook : WebhookFields {
    outbound::WebUrl url;
};
BOOST_DESCRIBE_STRUCT(NewWebhook, (WebhookFields), (url))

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
