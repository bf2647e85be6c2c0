#pragma once

#include "domain/pricing/rules.hpp"
#include "domain/stay.hpp"

// Rate plans, extras and taxes as they appear in a request. A field that is left out takes its default.
namespace posada {

using RuleCodes = List<RuleCode, 0, max_rules>;

inline Codes plain_codes(const auto& given) {
    return given ? Codes(given->begin(), given->end()) : Codes{};
}

/// Its members are as in RatePlan.
struct RatePlanFields {
    RuleCode code;
    Name name;
    std::optional<Percent> percent;
    std::optional<Money> amount;
    std::optional<List<RoomCode, 0, 100>> room_types;
    std::optional<RuleCodes> extras;
    std::optional<CancellationPolicyFields> cancellation_policy;
    std::optional<Percent> deposit_percent;
    std::optional<StayLength> min_stay;
    std::optional<DaysAhead> min_days;
    std::optional<bool> public_;

    [[nodiscard]] RatePlan plain() const;
};
BOOST_DESCRIBE_STRUCT(RatePlanFields, (),
                      (code, name, percent, amount, room_types, extras, cancellation_policy, deposit_percent, min_stay,
                       min_days, public_))

/// Its members are as in Extra.
struct ExtraFields {
    RuleCode code;
    Name name;
    Money price;
    std::optional<ExtraUnit> per;
    std::optional<bool> mandatory;

    [[nodiscard]] Extra plain() const;
};
BOOST_DESCRIBE_STRUCT(ExtraFields, (), (code, name, price, per, mandatory))

/// Its members are as in Tax.
struct TaxFields {
    RuleCode code;
    Name name;
    std::optional<Percent> percent;
    std::optional<Money> amount;
    std::optional<List<TaxBand, 0, max_rules>> bands;
    std::optional<TaxUnit> per;
    std::optional<bool> included;
    std::optional<List<RuleCode, 0, 2 * max_rules>> on;
    std::optional<Count<0, 120>> min_age;
    std::optional<StayLength> max_nights;
    std::optional<Date> from;
    std::optional<Date> to;
    std::optional<bool> residents_only;
    std::optional<bool> vat;

    [[nodiscard]] Tax plain() const;
};
BOOST_DESCRIBE_STRUCT(TaxFields, (),
                      (code, name, percent, amount, bands, per, included, on, min_age, max_nights, from, to,
                       residents_only, vat))

}  // namespace posada
