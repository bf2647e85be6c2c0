#include "http/routes.hpp"

namespace posada::http {
namespace {

void add_writes(RouteGroup& api) {
    add_catalogue_writes(api);
    add_lodging_writes(api);
    add_calendar_writes(api);
    add_reservation_writes(api);
    add_group_writes(api);
    add_promo_code_writes(api);
    add_contact_writes(api);
    add_cancellation_writes(api);
    add_room_writes(api);
    add_folio_writes(api);
    add_payment_writes(api);
    add_payment_provider_routes(api);
    add_invoice_writes(api);
    add_review_writes(api);
    add_erasure_writes(api);
    add_session_writes(api);
    add_staff_writes(api);
    add_image_writes(api);
    add_webhook_writes(api);
    add_mail_writes(api);
    add_feed_writes(api);
    add_import_writes(api);
    add_projection_writes(api);
    add_site_profile_writes(api);
}

void add_reads(RouteGroup& api) {
    add_catalogue_reads(api);
    add_lodging_reads(api);
    add_offer_reads(api);
    add_quote_reads(api);
    add_reservation_reads(api);
    add_desk_reads(api);
    add_invoice_reads(api);
    add_report_reads(api);
    add_forecast_reads(api);
    add_event_reads(api);
    add_staff_reads(api);
    add_image_reads(api);
    add_delivery_reads(api);
    add_feed_reads(api);
    add_import_reads(api);
    add_export_reads(api);
    add_projection_reads(api);
    add_site_profile_reads(api);
}

}  // namespace

const std::vector<Route>& routes() {
    static const auto table = [] {
        std::vector<Route> all;
        RouteGroup api(all, api_prefix);
        add_reads(api);
        add_writes(api);
        add_classic_routes(all);
        add_classic_import_routes(all);
        RouteGroup root(all, "");
        add_probe_reads(root);
        add_site_reads(root);
        add_sitemap_reads(root);
        add_web_app(root);
        return all;
    }();
    return table;
}

}  // namespace posada::http
