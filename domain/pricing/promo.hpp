#pragma once

#include "domain/ids.hpp"
#include "domain/pricing/rule_fields.hpp"

namespace posada {

struct Discount {
    /// What comes off the whole party's price for each night, from 0 to 100, or null.
    std::optional<Percent> percent;
    /// What comes off each night instead of a percentage, or null. No price goes below zero.
    std::optional<Money> amount;

    bool operator==(const Discount&) const = default;
};
BOOST_DESCRIBE_STRUCT(Discount, (), (percent, amount))

struct Promo : Discount {
    /// The promo code's id, which the reservations that use it have as their `promo_id`.
    PromoId id;
    /// The first night that it is for, or null. A stay's other nights have their usual price.
    std::optional<Date> from;
    /// The last night that it is for, or null.
    std::optional<Date> to;
    /// When it can no longer be used, or null.
    std::optional<Instant> expires_at;
    /// How many reservations may use it, or null.
    std::optional<int> max_uses;
    /// The codes of the plans that it is for, which it also opens to travellers. If it is empty, it is for any plan.
    Codes rate_plans;

    [[nodiscard]] bool covers(Date night) const { return from.value_or(night) <= night && night <= to.value_or(night); }
};
BOOST_DESCRIBE_STRUCT(Promo, (Discount), (id, from, to, expires_at, max_uses, rate_plans))

struct CountedPromo : Promo {
    /// How many reservations use it, holds included.
    int uses = 0;

    [[nodiscard]] bool is_used_up() const { return max_uses && uses >= *max_uses; }
};
BOOST_DESCRIBE_STRUCT(CountedPromo, (Promo), (uses))

/// Its members are as in Discount and Promo.
struct PromoFields {
    std::optional<Percent> percent;
    std::optional<Money> amount;
    std::optional<Date> from;
    std::optional<Date> to;
    std::optional<Instant> expires_at;
    std::optional<Count<1, 1'000'000>> max_uses;
    std::optional<List<RuleCode, 0, max_rules + 1>> rate_plans;
};
BOOST_DESCRIBE_STRUCT(PromoFields, (), (percent, amount, from, to, expires_at, max_uses, rate_plans))

struct LodgingDetails;

Result<Promo> promo_of(PromoId id, const PromoFields& fields, const LodgingDetails& lodging);

/// Checks that one more reservation may use the code, for that stay and plan. `promo` is null if there is no such code.
Result<> check_promo(const CountedPromo* promo, std::string_view plan, Stay stay, Instant now);

/// Whether a traveller may book under the plan. `promo` is their code if it applies, or null.
inline bool is_open_to_travellers(const RatePlan& plan, const Promo* promo) {
    return plan.public_ || (promo != nullptr && has_code(promo->rate_plans, plan.code));
}

}  // namespace posada
