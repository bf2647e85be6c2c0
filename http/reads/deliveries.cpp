#include "infra/vault/deliveries.hpp"

#include "http/routes.hpp"
#include "infra/vault/mail_log.hpp"
#include "queries/reservations.hpp"

namespace posada::http {
namespace {

Result<Page<vault::Webhook>> list_webhooks(Call& call, const Paging& paging) {
    return vault::list_webhooks(call.services.db, paging);
}

Result<vault::Webhook> get_webhook(Call& call, const NoInput& /*none*/) {
    return vault::find_webhook(call.services.db, TRY(call.id<vault::WebhookId>("webhookId")));
}

Result<Page<vault::Delivery>> list_deliveries(Call& call, const vault::DeliveryFilter& filter) {
    return vault::list_deliveries(call.services.db, TRY(get_webhook(call, {})).id, filter);
}

Result<vault::Delivery> get_delivery(Call& call, const NoInput& /*none*/) {
    const auto webhook = TRY(get_webhook(call, {})).id;
    return vault::find_delivery(call.services.db, webhook, TRY(call.id<Uuid>("deliveryId")));
}

Result<Page<vault::Mail>> list_all_mail(Call& call, const vault::MailFilter& filter) {
    return vault::list_mail(*call.services.db.lease(), std::nullopt, filter);
}

Result<Page<vault::Mail>> list_reservation_mail(Call& call, const vault::MailFilter& filter) {
    const auto id = TRY(call.id<ReservationId>("reservationId"));
    const auto db = TRY(call.read(id.uuid));
    TRY(queries::lodging_of_reservation(*db, id));
    return vault::list_mail(*db, id, filter);
}

}  // namespace

void add_delivery_reads(RouteGroup& api) {
    api.get("/webhooks", {.summary = "List webhooks", .access = access::admins}, list_webhooks);
    api.get("/webhooks/{webhookId}", {.summary = "A webhook", .access = access::admins}, get_webhook);
    api.get("/webhooks/{webhookId}/deliveries",
            {.summary = "A webhook's deliveries of the last 30 days, the newest first", .access = access::admins},
            list_deliveries);
    api.get("/webhooks/{webhookId}/deliveries/{deliveryId}",
            {.summary = "A delivery, with its attempts", .access = access::admins}, get_delivery);
    api.get("/mail", {.summary = "What became of the mail of the last 30 days", .access = access::admins},
            list_all_mail);
    api.get("/reservations/{reservationId}/mail",
            {.summary = "What became of a reservation's mail", .access = access::hosts}, list_reservation_mail);
}

}  // namespace posada::http
