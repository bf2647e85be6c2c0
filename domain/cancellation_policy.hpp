#pragma once

#include <boost/describe/class.hpp>

#include "domain/bounded.hpp"
#include "domain/problem.hpp"

namespace posada {

/// The days in five years, which is as far ahead as a stay can be booked.
constexpr int max_days_ahead = 1827;
using DaysAhead = Count<0, max_days_ahead>;

/// Cancelling is free until `free_days` before arrival, that day included. Later it costs `fee_percent` of the total.
struct CancellationPolicy {
    /// Cancelling is free until this many days before arrival.
    int free_days = 0;
    /// The share of the total that it costs after that.
    int fee_percent = 0;
    /// False if cancelling costs the whole total from the moment of booking. Otherwise it is left out.
    Omissible<bool> refundable;

    /// Its numbers say the same, for the programs that read only those.
    static CancellationPolicy non_refundable() {
        return {.free_days = max_days_ahead, .fee_percent = 100, .refundable = false};
    }
    [[nodiscard]] bool is_refundable() const { return !refundable.has_value(); }
    bool operator==(const CancellationPolicy&) const = default;
};
BOOST_DESCRIBE_STRUCT(CancellationPolicy, (), (free_days, fee_percent, refundable))

/// Its other members are as in CancellationPolicy.
struct CancellationPolicyFields {
    std::optional<DaysAhead> free_days;
    std::optional<Count<0, 100>> fee_percent;
    /// False makes cancelling cost the whole total from the moment of booking. Without it, both numbers are required.
    std::optional<bool> refundable;

    /// `field` is the policy's own path in the input.
    void check(const std::string& field, FieldErrors& errors) const;
    [[nodiscard]] CancellationPolicy plain() const;
};
BOOST_DESCRIBE_STRUCT(CancellationPolicyFields, (), (free_days, fee_percent, refundable))

}  // namespace posada
