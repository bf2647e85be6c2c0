#include "http/routes.hpp"
#include "infra/vault/deliveries.hpp"

namespace posada::http {
namespace {

struct ResentDeliveries {
    /// How many deliveries were queued again.
    std::int64_t resent = 0;
};
BOOST_DESCRIBE_STRUCT(ResentDeliveries, (), (resent))

Result<vault::WebhookWithSecret> create_webhook(Call& call, const vault::NewWebhook& wanted) {
    TRY(outbound::check_literal_address(wanted.url, call.services.settings.outbound_allow));
    return vault::create_webhook(call.services.db, {call.created_id()}, wanted, call.now());
}

Result<vault::Webhook> edit_webhook(Call& call, const vault::WebhookPatch& changes) {
    const auto id = TRY(call.id<vault::WebhookId>("webhookId"));
    if (changes.url) TRY(outbound::check_literal_address(*changes.url, call.services.settings.outbound_allow));
    return vault::edit_webhook(call.services.db, id, changes, call.now());
}

Result<vault::WebhookWithSecret> rotate_webhook_secret(Call& call, const NoInput& /*none*/) {
    return vault::rotate_webhook_secret(call.services.db, TRY(call.id<vault::WebhookId>("webhookId")), call.now());
}

Result<> delete_webhook(Call& call, const NoInput& /*none*/) {
    return vault::delete_webhook(call.services.db, TRY(call.id<vault::WebhookId>("webhookId")));
}

Result<vault::WebhookId> enabled_webhook_in_path(const Call& call) {
    const auto webhook = TRY(vault::find_webhook(call.services.db, TRY(call.id<vault::WebhookId>("webhookId"))));
    if (!webhook.enabled) return refuse(Code::not_active, "The webhook is disabled; enable it first.");
    return webhook.id;
}

Result<vault::Delivery> resend_delivery(Call& call, const NoInput& /*none*/) {
    const auto webhook = TRY(enabled_webhook_in_path(call));
    return vault::resend_delivery(call.services.db, webhook, TRY(call.id<Uuid>("deliveryId")), call.now());
}

Result<ResentDeliveries> resend_failed_deliveries(Call& call, const NoInput& /*none*/) {
    const auto webhook = TRY(enabled_webhook_in_path(call));
    return ResentDeliveries{vault::resend_failed_deliveries(call.services.db, webhook, call.now())};
}

}  // namespace

void add_webhook_writes(RouteGroup& api) {
    api.post(
        "/webhooks",
        {.summary = "Have events sent to a URL; the secret that signs them is shown this once",
         .access = access::admins,
         .refusals = {Code::limit_reached},
         .example =
             R"({"url": "https://example.com/posada", "eventTypes": ["reservation"], "description": "Front desk"})",
         .writes_vault = true},
        create_webhook);
    api.patch("/webhooks/{webhookId}",
              {.summary = "Edit, disable or enable a webhook",
               .access = access::admins,
               .example = R"({"enabled": false})",
               .writes_vault = true},
              edit_webhook);
    api.remove("/webhooks/{webhookId}", {.summary = "Delete a webhook", .access = access::admins, .writes_vault = true},
               delete_webhook);

    const auto action = [](std::string_view summary, std::vector<Code> refusals = {}) {
        return RouteOptions{.summary = summary,
                            .access = access::admins,
                            .refusals = std::move(refusals),
                            .status = 200,
                            .writes_vault = true};
    };
    api.with_query("POST", "/webhooks/{webhookId}/secret", action("Make a new secret; the old one signs too for a day"),
                   rotate_webhook_secret);
    api.with_query("POST", "/webhooks/{webhookId}/deliveries/{deliveryId}/resend",
                   action("Send a delivery again", {Code::not_active}), resend_delivery);
    api.with_query("POST", "/webhooks/{webhookId}/resend",
                   action("Send again each delivery whose last attempt failed", {Code::not_active}),
                   resend_failed_deliveries);
}

}  // namespace posada::http
