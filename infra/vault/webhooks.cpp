#include "infra/vault/webhooks.hpp"

#include "events/codec.hpp"
#include "infra/crypto.hpp"
#include "infra/outbound/webhook_signature.hpp"
#include "infra/postgres/paged.hpp"
#include "infra/vault/quota.hpp"

namespace posada::vault {
namespace {

constexpr std::string_view webhook_columns = "id, url, description, event_types, enabled, created_at, format";

template <class View>
Result<View> only_webhook(const pg::Rows& rows) {
    if (rows.empty()) return no_such("webhook");
    return rows.one<View>();
}

}  // namespace

Parsed<EventPattern> EventPattern::parse(std::string_view text) {
    if (event_types_matching(text).empty())
        return must("be an event type or its first parts, such as reservation.made");
    return EventPattern{std::string(text)};
}

Result<WebhookWithSecret> create_webhook(pg::Pool& db, WebhookId id, const NewWebhook& wanted, Instant now) {
    pg::Sql insert(R"(INSERT INTO vault.webhooks (id, url, description, event_types, enabled, created_at, enabled_at,
                                                 secret, format)
                      VALUES ({}, {}, {}, {}, {}, {}, {}, {}, {})
                      ON CONFLICT (id) DO UPDATE SET id = excluded.id RETURNING)",
                   id, wanted.url, wanted.description.value_or(Line<0, 200>{}),
                   wanted.event_types.value_or(EventPatterns{}), wanted.enabled.value_or(true), now, now,
                   outbound::new_webhook_secret(), wanted.format.value_or(WebhookFormat::json));
    const Quota quota{
        .rows = pg::Sql("FROM vault.webhooks WHERE id <> {}", id), .max = max_webhooks, .what = "webhooks"};
    return TRY(insert_within(*db.lease(), quota, insert.add(webhook_columns).add(", secret"))).one<WebhookWithSecret>();
}

Result<Webhook> edit_webhook(pg::Pool& db, WebhookId id, const WebhookPatch& changes, Instant now) {
    pg::Sql update("UPDATE vault.webhooks SET enabled_at = CASE WHEN enabled THEN enabled_at ELSE {} END", now);
    update.add_if(", url = {}", changes.url)
        .add_if(", description = {}", changes.description)
        .add_if(", event_types = {}", changes.event_types)
        .add_if(", enabled = {}", changes.enabled)
        .add_if(", format = {}", changes.format)
        .add("WHERE id = {} RETURNING", id);
    return only_webhook<Webhook>(db.run(update.add(webhook_columns)));
}

Result<WebhookWithSecret> rotate_webhook_secret(pg::Pool& db, WebhookId id, Instant now) {
    pg::Sql update("UPDATE vault.webhooks SET old_secret = secret, old_secret_until = {}, secret = {} WHERE id = {}",
                   now + Days(1), outbound::new_webhook_secret(), id);
    return only_webhook<WebhookWithSecret>(db.run(update.add("RETURNING").add(webhook_columns).add(", secret")));
}

Result<> delete_webhook(pg::Pool& db, WebhookId id) {
    if (db.run("DELETE FROM vault.webhooks WHERE id = $1", id).affected() == 0) return no_such("webhook");
    return {};
}

Result<Webhook> find_webhook(pg::Pool& db, WebhookId id) {
    return only_webhook<Webhook>(
        db.run(pg::Sql("SELECT").add(webhook_columns).add("FROM vault.webhooks WHERE id = {}", id)));
}

Page<Webhook> list_webhooks(pg::Pool& db, const Paging& paging) {
    return pg::page_of<Webhook>(
        *db.lease(), {.columns = webhook_columns, .source = pg::Sql("FROM vault.webhooks"), .order = "created_at, id"},
        paging);
}

}  // namespace posada::vault
