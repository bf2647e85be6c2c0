#include "domain/cancellation_policy.hpp"

namespace posada {

void CancellationPolicyFields::check(const std::string& field, FieldErrors& errors) const {
    if (refundable || errors.by_field().contains(field)) return;
    if (!free_days) errors.add(field + ".freeDays", "is required");
    if (!fee_percent) errors.add(field + ".feePercent", "is required");
}

CancellationPolicy CancellationPolicyFields::plain() const {
    if (!refundable.value_or(true)) return CancellationPolicy::non_refundable();
    CancellationPolicy policy;
    patch(policy.free_days, free_days);
    patch(policy.fee_percent, fee_percent);
    return policy;
}

}  // namespace posada
