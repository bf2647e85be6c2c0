#include "workflows/imports/export_rows.hpp"

#include "domain/json/write.hpp"

namespace posada::workflows {
namespace {

struct PriceRules {
    std::optional<Country> country;
    Percent deposit_percent;
    std::vector<RatePlan> rate_plans;
    std::vector<Extra> extras;
    std::vector<Tax> taxes;
    Omissible<Seller> seller;
    Omissible<int> invoice_years;

    bool operator==(const PriceRules&) const = default;
};
BOOST_DESCRIBE_STRUCT(PriceRules, (), (country, deposit_percent, rate_plans, extras, taxes, seller, invoice_years))

std::optional<std::string> price_rules_of(const LodgingDetails& lodging) {
    PriceRules rules{lodging.country, lodging.deposit_percent, lodging.rate_plans, lodging.extras, lodging.taxes};
    patch(rules.seller, lodging.seller);
    if (lodging.invoice_years != InvoiceYears{}) rules.invoice_years = lodging.invoice_years.value;
    return rules == PriceRules{} ? std::nullopt : std::optional(json::write(rules));
}

}  // namespace

LodgingExporter::LodgingExporter(const queries::WholeCatalogue& catalogue) {
    std::map<Uuid, std::string> labels;
    for (const auto& region : catalogue.regions) labels[region.id.uuid] = region.name;
    for (const auto& category : catalogue.categories) labels[category.id.uuid] = category.name;
    for (const auto& spot : catalogue.spots) {
        auto& names = spots_[spot.id] = {.spot = spot.name, .region = labels[spot.region_id.uuid]};
        for (const auto id : spot.category_ids) names.categories.push_back(labels[id.uuid]);
    }
}

LodgingExport LodgingExporter::row_of(const queries::LodgingRecord& record) const {
    const auto& lodging = record.details;
    // The lodging may have moved to a spot that was added after the export began.
    const auto found = spots_.find(lodging.spot_id);
    const auto names = found != spots_.end() ? found->second : SpotNames{};
    return {.id = record.id,
            .reference = lodging.reference,
            .name = lodging.name,
            .spot_id = lodging.spot_id,
            .spot = names.spot,
            .region = names.region,
            .categories = names.categories,
            .description = lodging.description,
            .stars = lodging.stars,
            .address = lodging.address,
            .images = lodging.images,
            .phone = lodging.phone,
            .confirmation_message = lodging.confirmation_message,
            .currency = lodging.currency,
            .time_zone = lodging.time_zone,
            .open = lodging.open,
            .hold_seconds = lodging.hold_seconds,
            .free_days = lodging.cancellation_policy.free_days,
            .fee_percent = lodging.cancellation_policy.fee_percent,
            .min_days = lodging.booking_window.min_days,
            .max_days = lodging.booking_window.max_days,
            .room_types = lodging.room_types,
            .posada_revision = {.subject = record.id.uuid, .version = record.version},
            .price_rules = price_rules_of(lodging),
            .latitude = lodging.latitude,
            .longitude = lodging.longitude,
            .amenities = lodging.amenities,
            .check_in_time = lodging.check_in_time,
            .check_out_time = lodging.check_out_time};
}

ReservationExport export_row_of(const queries::ReservationRecord& record) {
    ReservationExport row{.reference = record.reference.value_or(record.id.text()),
                          .lodging = record.lodging_id,
                          .room_type = record.room_type,
                          .rooms = record.rooms,
                          .check_in = record.check_in,
                          .check_out = record.check_out,
                          .adults = record.adults,
                          .children = record.children,
                          .babies = record.babies,
                          .retirees = record.retirees,
                          .total = record.total,
                          .currency = record.currency,
                          .status = record.status,
                          .booked_at = record.booked_at,
                          .status_at = record.status_at,
                          .posada_revision = {.subject = record.id.uuid, .version = record.version},
                          .rate_plan = record.rate_plan.value_or(std::string(base_plan_code)),
                          .extras = record.extras.scaled(1, 1, record.currency),
                          .taxes = record.taxes.scaled(1, 1, record.currency),
                          .group_id = record.group_id};
    if (const auto& contact = record.contact) {
        row.first_name = contact->first_name;
        row.last_name = contact->last_name;
        row.email = contact->email;
    }
    return row;
}

}  // namespace posada::workflows
