#include "domain/lodging_patch.hpp"

#include <set>

#include "domain/pricing/rule_checks.hpp"
#include "domain/unicode.hpp"

namespace posada {
namespace {

std::string room_field(std::size_t index, std::string_view name) {
    return fmt::format("roomTypes[{}].{}", index, name);
}

std::vector<RoomType> patched_room_types(const LodgingDetails& before, const std::vector<RoomTypeFields>& given,
                                         FieldErrors& errors) {
    std::vector<RoomType> room_types;
    for (const auto& fields : given) {
        const auto* known = before.room_type(fields.code);
        if (known == nullptr && !fields.price) errors.add(room_field(room_types.size(), "price"), "is required");
        auto& room =
            room_types.emplace_back(known != nullptr ? *known : RoomType{.code = fields.code, .name = fields.code});
        patch(room.name, fields.name);
        patch(room.units, fields.units);
        patch(room.max_guests, fields.max_guests);
        patch(room.price, fields.price);
        patch(room.pricing, fields.pricing);
        if (fields.room_names) room.room_names = plain_codes(fields.room_names);
    }
    return room_types;
}

void check_room_names(const std::vector<RoomType>& room_types, FieldErrors& errors) {
    std::set<std::string> seen;
    for (std::size_t i = 0; const auto& room : room_types) {
        const auto field = room_field(i++, "roomNames");
        if (!room.room_names.empty() && room.units != std::ssize(room.room_names))
            errors.add(field, "must be as many as units, or none");
        for (const auto& name : room.room_names) {
            if (errors.has_error_in(field)) break;
            // A client would resolve these in the room's path.
            if (name == "." || name == "..") errors.add(field, "must be more than dots");
            if (!seen.insert(caseless(name)).second)
                errors.add(field, fmt::format("must be unique in the lodging, and {} is not", quotable(name)));
        }
    }
}

void patch_invoicing(LodgingDetails& details, const LodgingFields& fields, FieldErrors& errors) {
    if (fields.seller) details.seller = fields.seller->transform(&SellerFields::plain);
    patch(details.invoice_years, fields.invoice_years);
    if (details.seller && !details.country) errors.add("country", "is required for a lodging with a seller");
}

template <class Rule>
void replace_rules(std::vector<Rule>& rules, const auto& given) {
    if (!given) return;
    rules.clear();
    for (const auto& fields : *given) rules.push_back(fields.plain());
}

void patch_price_rules(LodgingDetails& details, const LodgingFields& fields, FieldErrors& errors) {
    patch(details.country, fields.country);
    patch(details.deposit_percent, fields.deposit_percent);
    replace_rules(details.rate_plans, fields.rate_plans);
    replace_rules(details.extras, fields.extras);
    replace_rules(details.taxes, fields.taxes);
    for (std::size_t i = 0; i < details.room_types.size(); ++i)
        put_in_currency(details.room_types[i].price, details.currency, room_field(i, "price"), errors);
    settle_price_rules(details, errors);
}

void check_window_order(int min_days, std::optional<int> max_days, FieldErrors& errors) {
    if (!errors.has_error_in("bookingWindow") && max_days.value_or(min_days) < min_days) {
        errors.add("bookingWindow.maxDays", "must not be below minDays");
    }
}

void check_rules_restated(const LodgingDetails& before, const LodgingFields& fields, FieldErrors& errors) {
    const auto require = [&](std::string_view list, bool holds_amounts, bool is_given) {
        if (!holds_amounts || is_given) return;
        errors.add("currency",
                   fmt::format("must come with {} again, whose amounts are in {}", list, before.currency.text()));
    };
    const auto has_amount = [](const RatePlan& plan) { return plan.amount.has_value(); };
    const auto is_fixed = [](const Tax& tax) { return !tax.percent; };
    require("ratePlans", std::ranges::any_of(before.rate_plans, has_amount), fields.rate_plans.has_value());
    require("extras", !before.extras.empty(), fields.extras.has_value());
    require("taxes", std::ranges::any_of(before.taxes, is_fixed), fields.taxes.has_value());
}

/// An amount never changes its currency, so a patch that changes the lodging's must state every price again.
void check_prices_restated(const LodgingDetails& before, const LodgingFields& fields, FieldErrors& errors) {
    if (fields.currency.value_or(before.currency) == before.currency) return;
    check_rules_restated(before, fields, errors);
    std::vector<std::string_view> unpriced;
    for (const auto& room : before.room_types) {
        const auto keeps_price = [&](const RoomTypeFields& given) { return given.code == room.code && !given.price; };
        if (!fields.room_types || std::ranges::any_of(*fields.room_types, keeps_price)) unpriced.push_back(room.code);
    }
    if (unpriced.empty()) return;
    errors.add("currency", fmt::format("must come with a price in {} for each room type; these have only one in {}: {}",
                                       fields.currency->text(), before.currency.text(), fmt::join(unpriced, ", ")));
}

void check_policies(const LodgingFields& fields, FieldErrors& errors) {
    if (fields.cancellation_policy) fields.cancellation_policy->check("cancellationPolicy", errors);
    for (std::size_t i = 0; fields.rate_plans && i < fields.rate_plans->size(); ++i) {
        if (const auto& policy = (*fields.rate_plans)[i].cancellation_policy)
            policy->check(fmt::format("ratePlans[{}].cancellationPolicy", i), errors);
    }
}

Result<LodgingDetails> with_fields(LodgingDetails details, const LodgingFields& fields) {
    FieldErrors errors;
    fields.check(errors);
    check_prices_restated(details, fields, errors);
    patch(details.description, fields.description);
    patch(details.stars, fields.stars);
    patch(details.address, fields.address);
    patch(details.phone, fields.phone);
    patch(details.confirmation_message, fields.confirmation_message);
    patch(details.currency, fields.currency);
    patch(details.time_zone, fields.time_zone);
    patch(details.reference, fields.reference);
    patch(details.open, fields.open);
    patch(details.hold_seconds, fields.hold_seconds);
    patch(details.latitude, fields.latitude);
    patch(details.longitude, fields.longitude);
    patch(details.check_in_time, fields.check_in_time);
    patch(details.check_out_time, fields.check_out_time);
    if (fields.amenities) details.amenities = in_standard_order(*fields.amenities);
    if (fields.images) details.images.assign(fields.images->begin(), fields.images->end());
    if (fields.cancellation_policy) details.cancellation_policy = fields.cancellation_policy->plain();
    if (const auto& window = fields.booking_window) {
        auto& [min_days, max_days] = details.booking_window;
        patch(min_days, window->min_days);
        patch(max_days, window->max_days);
        check_window_order(min_days, max_days, errors);
    }
    if (fields.room_types) details.room_types = patched_room_types(details, *fields.room_types, errors);
    check_room_names(details.room_types, errors);
    patch_price_rules(details, fields, errors);
    patch_invoicing(details, fields, errors);
    if (details.open) {
        for (const auto& field : details.missing()) errors.add(field, "is required for an open lodging");
    }
    TRY(fail_if_any(std::move(errors)));
    return details;
}

}  // namespace

void LodgingFields::check(FieldErrors& errors) const {
    if (currency && !currency->is_known()) errors.add("currency", "must be an ISO 4217 code such as USD");
    if (time_zone && !time_zone->is_known()) errors.add("timeZone", fmt::format("must {}", TimeZone::wanted));
    if (booking_window && booking_window->min_days && booking_window->max_days) {
        check_window_order(*booking_window->min_days, *booking_window->max_days, errors);
    }
    check_policies(*this, errors);
    check_both_or_neither(latitude, longitude, errors);
    if (!room_types) return;
    std::set<std::string_view> codes;
    for (std::size_t i = 0; i < room_types->size(); ++i) {
        const auto& room = (*room_types)[i];
        if (!codes.insert(room.code).second && !room.code.empty()) errors.add(room_field(i, "code"), "must be unique");
        if (!room.price) continue;
        // Without the currency, only the sign can be checked.
        const auto price = room.price->as_price_in(currency.value_or(Currency{}));
        if (!price && (room.price->minor < 0 || (currency && !errors.has_error_in("currency")))) {
            errors.add(room_field(i, "price"), price.error());
        }
    }
}

Result<LodgingDetails> details_of(const NewLodging& lodging) {
    auto details = TRY(with_fields({.spot_id = lodging.spot_id, .name = lodging.name}, lodging));
    details.open = lodging.open.value_or(details.missing().empty());
    return details;
}

Result<LodgingDetails> patched(LodgingDetails details, const LodgingPatch& changes) {
    patch(details.spot_id, changes.spot_id);
    patch(details.name, changes.name);
    return with_fields(std::move(details), changes);
}

}  // namespace posada
