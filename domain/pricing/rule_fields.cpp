#include "domain/pricing/rule_fields.hpp"

namespace posada {

RatePlan RatePlanFields::plain() const {
    return {.code = code,
            .name = name,
            .percent = percent,
            .amount = amount,
            .room_types = plain_codes(room_types),
            .extras = plain_codes(extras),
            .cancellation_policy = cancellation_policy.transform(&CancellationPolicyFields::plain),
            .deposit_percent = deposit_percent,
            .min_stay = min_stay,
            .min_days = min_days,
            .public_ = public_.value_or(true)};
}

Extra ExtraFields::plain() const {
    return {.code = code,
            .name = name,
            .price = price,
            .per = per.value_or(ExtraUnit::stay),
            .mandatory = mandatory.value_or(false)};
}

Tax TaxFields::plain() const {
    Tax tax{.code = code,
            .name = name,
            .percent = percent,
            .amount = amount,
            .per = per.value_or(TaxUnit::room),
            .included = included.value_or(false),
            .on = plain_codes(on),
            .min_age = min_age,
            .max_nights = max_nights,
            .from = from,
            .to = to,
            .residents_only = residents_only.value_or(false)};
    patch(tax.bands, bands);
    patch(tax.vat, vat);
    if (percent && tax.on.empty()) tax.on.emplace_back(room_code);
    return tax;
}

}  // namespace posada
