#include "domain/pricing/order.hpp"

#include "domain/unicode.hpp"

namespace posada {

Result<SoldStay> sell(const Order& order, const CalendarOf& calendar_of, Instant now, Purpose purpose) {
    const auto& [lodging, room_type, request, choices, promo] = order;
    const auto today = lodging.time_zone.date_at(now);
    if (lodging.room_types.empty()) TRY(check_open(lodging));

    const auto room = choose_room_type(lodging, room_type);
    auto errors = room ? FieldErrors{} : room.error().errors;
    check_request(request, errors);
    check_arrival(request.stay.check_in, today, today, errors);
    TRY(fail_if_any(std::move(errors)));
    TRY(check_extras_known(lodging, choices.extras));

    // The promo code is checked first. Otherwise a private plan's refusal would let a wrong guess go uncounted.
    const auto plan_code = choices.rate_plan.value_or(std::string(base_plan_code));
    if (choices.promo) TRY(check_promo(promo, plan_code, request.stay, now));
    const auto* plan = TRY(choose_plan(lodging, plan_code, promo, choices.by_staff.value_or(false)));

    const Deal deal{lodging, **room, request, plan, promo, choices.extras};
    const auto days = calendar_of(**room, request.stay.with_departure());
    TRY(purpose == Purpose::booking ? check_can_sell(deal, days, today) : check_plan_has_room(*plan, **room));
    auto booking = TRY(sell(deal, std::span(days).first(days.size() - 1)));
    return SoldStay{.booking = std::move(booking), .cancellation_policy = lodging.policy_under(*plan)};
}

Result<const RatePlan*> choose_plan(const LodgingDetails& lodging, std::string_view code, const Promo* promo,
                                    bool by_staff) {
    const auto* plan = lodging.rate_plan(code);
    if (plan != nullptr && (by_staff || is_open_to_travellers(*plan, promo))) return plan;
    return invalid("ratePlan", "must be the code of a rate plan that the lodging offers now");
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
