#include "domain/pricing/order.hpp"

#include "domain/pricing/rule_checks.hpp"
#include "domain/unicode.hpp"

namespace posada {
namespace {

/// What staff cannot override.
Result<> check_rooms_suffice(const Deal& deal, std::span<const Night> nights) {
    TRY(check_beds(deal.room, deal.request));
    TRY(check_free(deal.room, deal.request.rooms, nights));
    return check_plan_has_room(*deal.plan, deal.room);
}

}  // namespace

Result<SoldStay> sell(const Order& order, const CalendarOf& calendar_of, Instant now, Purpose purpose) {
    const auto& [lodging, room_type, request, choices, promo] = order;
    const auto today = lodging.time_zone.date_at(now);
    if (lodging.room_types.empty()) TRY(check_open(lodging));

    const auto room = choose_room_type(lodging, room_type);
    auto errors = room ? FieldErrors{} : room.error().errors;
    check_request(request, errors);
    const bool overrides_rules = choices.override_rules.value_or(false);
    check_arrival(request.stay.check_in, today, overrides_rules, errors);
    TRY(fail_if_any(std::move(errors)));
    TRY(check_extras_known(lodging, choices.extras));

    // The promo code is checked first. Otherwise a private plan's refusal would let a wrong guess go uncounted.
    const auto plan_code = choices.rate_plan.value_or(std::string(base_plan_code));
    if (choices.promo) TRY(check_promo(promo, plan_code, request.stay, now));
    const auto* plan = TRY(choose_plan(lodging, plan_code, promo, choices.by_staff.value_or(false)));

    Deal deal{lodging, **room, request, plan, promo, choices.extras};
    deal.nightly_price = TRY(checked_nightly_price(choices.nightly_price, choices.promo.has_value(), lodging.currency));
    const auto days = calendar_of(**room, request.stay.with_departure());
    const auto nights = std::span(days).first(days.size() - 1);
    if (purpose == Purpose::sample) {
        TRY(check_plan_has_room(*plan, **room));
    } else {
        TRY(overrides_rules ? check_rooms_suffice(deal, nights) : check_can_sell(deal, days, today));
    }
    auto booking = TRY(sell(deal, nights));
    return SoldStay{.booking = std::move(booking), .cancellation_policy = lodging.policy_under(*plan)};
}

Result<const RatePlan*> choose_plan(const LodgingDetails& lodging, std::string_view code, const Promo* promo,
                                    bool by_staff) {
    const auto* plan = lodging.rate_plan(code);
    if (plan != nullptr && (by_staff || is_open_to_travellers(*plan, promo))) return plan;
    return invalid("ratePlan", "must be the code of a rate plan that the lodging offers now");
}

Result<std::optional<Money>> checked_nightly_price(std::optional<Money> price, bool with_promo, Currency currency) {
    if (!price) return std::nullopt;
    if (with_promo) return invalid("nightlyPrice", "must not be given together with promoCode");
    return TRY(price_in(currency, *price, "nightlyPrice"));
}

void check_arrival(Date check_in, Date today, bool overrides_rules, FieldErrors& errors) {
    const auto earliest = overrides_rules ? add_years(today, -Stay::max_years_ahead) : today;
    if (overrides_rules && check_in < earliest)
        errors.add("checkIn", fmt::format("must be at most {} years back", Stay::max_years_ahead));
    check_arrival(check_in, earliest, today, errors);
}

Result<> check_extras_known(const LodgingDetails& lodging, const Codes& extras) {
    for (const auto& code : extras) {
        if (find_by_code(lodging.extras, code) == nullptr)
            return invalid("extras", fmt::format("must name the lodging's own extras, and {} is none", quotable(code)));
    }
    return {};
}

Result<> check_expected_total(const std::optional<Money>& expected, Money total, Currency currency) {
    if (!expected || *expected == total) return {};
    return refuse(Code::price_changed, fmt::format("The total is now {} {}.", total.text(), currency.text()));
}

Codes distinct_codes(Codes codes) {
    std::ranges::sort(codes);
    codes.erase(std::ranges::unique(codes).begin(), codes.end());
    return codes;
}

}  // namespace posada
