#include "infra/vault/deliveries.hpp"

#include "infra/postgres/paged.hpp"

namespace posada::vault {
namespace {

constexpr std::string_view delivery_columns = "event_id, event_type, status, queued_at, due_at, attempts";

Result<Delivery> only_delivery(const pg::Rows& rows) {
    if (rows.empty()) return no_such("delivery");
    return rows.one<Delivery>();
}

pg::Sql queue_again(WebhookId webhook, Instant now) {
    return pg::Sql(R"(UPDATE vault.deliveries SET status = 'pending', queued_at = {}, due_at = {}, failing_since = NULL
                      WHERE webhook_id = {})",
                   now, now, webhook);
}

}  // namespace

Page<Delivery> list_deliveries(pg::Pool& db, WebhookId webhook, const DeliveryFilter& filter) {
    pg::Sql source("FROM vault.deliveries WHERE webhook_id = {}", webhook);
    source.add_if("AND status = {}", filter.status);
    return pg::page_of<Delivery>(
        *db.lease(),
        {.columns = delivery_columns, .source = source, .order = "queued_at DESC, position DESC, event_id"}, filter);
}

Result<Delivery> find_delivery(pg::Pool& db, WebhookId webhook, Uuid id) {
    return only_delivery(
        db.run(pg::Sql("SELECT")
                   .add(delivery_columns)
                   .add("FROM vault.deliveries WHERE webhook_id = {} AND event_id = {}", webhook, id)));
}

Result<Delivery> resend_delivery(pg::Pool& db, WebhookId webhook, Uuid id, Instant now) {
    return only_delivery(
        db.run(queue_again(webhook, now).add("AND event_id = {} RETURNING", id).add(delivery_columns)));
}

std::int64_t resend_failed_deliveries(pg::Pool& db, WebhookId webhook, Instant now) {
    return static_cast<std::int64_t>(db.run(queue_again(webhook, now).add("AND failing_since IS NOT NULL")).affected());
}

}  // namespace posada::vault
