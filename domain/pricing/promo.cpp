#include "domain/pricing/promo.hpp"

#include "domain/pricing/rule_checks.hpp"
#include "domain/unicode.hpp"

namespace posada {

Result<Promo> promo_of(PromoId id, const PromoFields& fields, const LodgingDetails& lodging) {
    Promo promo{{.percent = fields.percent, .amount = fields.amount},
                id,
                fields.from,
                fields.to,
                fields.expires_at,
                fields.max_uses,
                plain_codes(fields.rate_plans)};
    FieldErrors errors;
    if (promo.percent && promo.amount) errors.add("amount", "must not be given together with percent");
    if (!promo.percent && !promo.amount && promo.rate_plans.empty())
        errors.add("percent", "is required, unless amount or ratePlans is given");
    check_percent(promo.percent, 0, 100, "percent", errors);
    if (promo.amount) put_in_currency(*promo.amount, lodging.currency, "amount", errors);
    if (promo.from && promo.to && *promo.to < *promo.from) errors.add("to", "must not be before from");
    for (const auto& code : promo.rate_plans) {
        if (lodging.rate_plan(code) == nullptr)
            errors.add("ratePlans",
                       fmt::format("must name the lodging's own ratePlans, and {} is none", quotable(code)));
    }
    TRY(fail_if_any(std::move(errors)));
    return promo;
}

Result<> check_promo(const CountedPromo* promo, std::string_view plan, Stay stay, Instant now) {
    const auto not_valid = [](const char* why) { return refuse(Code::promo_code_not_valid, why); };
    if (promo == nullptr) return not_valid("The lodging has no such promo code.");
    if (promo->expires_at && *promo->expires_at <= now) return not_valid("The promo code has expired.");
    if (promo->is_used_up()) return not_valid("The promo code has been used up.");
    if (!promo->covers(std::clamp(promo->from.value_or(stay.check_in), stay.check_in, stay.last_night())))
        return not_valid("The promo code is for other nights.");
    if (!promo->rate_plans.empty() && !has_code(promo->rate_plans, plan))
        return not_valid("The promo code is for another rate plan.");
    return {};
}

}  // namespace posada
