#pragma once

#include "http/route_group.hpp"

namespace posada::http {

constexpr std::string_view api_prefix = "/api/v1";

/// The route table. Each file under reads/ and writes/ adds the routes for its own handlers.
const std::vector<Route>& routes();

void add_catalogue_writes(RouteGroup& api);
void add_lodging_writes(RouteGroup& api);
void add_calendar_writes(RouteGroup& api);
void add_reservation_writes(RouteGroup& api);
void add_group_writes(RouteGroup& api);
void add_promo_code_writes(RouteGroup& api);
void add_contact_writes(RouteGroup& api);
void add_cancellation_writes(RouteGroup& api);
void add_room_writes(RouteGroup& api);
void add_folio_writes(RouteGroup& api);
void add_payment_writes(RouteGroup& api);
void add_payment_provider_routes(RouteGroup& api);
void add_invoice_writes(RouteGroup& api);
void add_review_writes(RouteGroup& api);
void add_erasure_writes(RouteGroup& api);
void add_session_writes(RouteGroup& api);
void add_staff_writes(RouteGroup& api);
void add_image_writes(RouteGroup& api);
void add_webhook_writes(RouteGroup& api);
void add_mail_writes(RouteGroup& api);
void add_feed_writes(RouteGroup& api);
void add_import_writes(RouteGroup& api);
void add_projection_writes(RouteGroup& api);
void add_site_profile_writes(RouteGroup& api);

void add_catalogue_reads(RouteGroup& api);
void add_lodging_reads(RouteGroup& api);
void add_offer_reads(RouteGroup& api);
void add_quote_reads(RouteGroup& api);
void add_desk_reads(RouteGroup& api);
void add_invoice_reads(RouteGroup& api);
void add_reservation_reads(RouteGroup& api);
void add_report_reads(RouteGroup& api);
void add_forecast_reads(RouteGroup& api);
void add_event_reads(RouteGroup& api);
void add_staff_reads(RouteGroup& api);
void add_image_reads(RouteGroup& api);
void add_delivery_reads(RouteGroup& api);
void add_feed_reads(RouteGroup& api);
void add_import_reads(RouteGroup& api);
void add_export_reads(RouteGroup& api);
void add_projection_reads(RouteGroup& api);
void add_site_profile_reads(RouteGroup& api);

/// The routes of the original API, Uruguay Natural, under /api.
void add_classic_routes(std::vector<Route>& table);
void add_classic_import_routes(std::vector<Route>& table);

// These routes are outside the API's prefix.
void add_probe_reads(RouteGroup& root);
void add_site_reads(RouteGroup& root);
void add_sitemap_reads(RouteGroup& root);
void add_web_app(RouteGroup& root);
/// The web app, for a browser that asks for an address that it does not have.
Response page_not_found();

}  // namespace posada::http
