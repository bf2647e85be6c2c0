#pragma once

#include <boost/describe/enum.hpp>
#include <boost/preprocessor/cat.hpp>

#include <cstdint>
#include <expected>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace posada {

/// The reason for a failure. The names are the API's stable error `code`s.
BOOST_DEFINE_FIXED_ENUM_CLASS(Code, std::uint8_t, invalid_request, unauthenticated, forbidden, not_found,
                              no_reservations, method_not_allowed, sold_out, lodging_closed, night_closed,
                              stay_too_short, stay_too_long, outside_booking_window, too_many_guests, price_changed,
                              hold_expired, not_active, already_reviewed, name_taken, units_in_use, has_reservations,
                              last_admin, limit_reached, precondition_failed, too_large, unsupported_media_type,
                              idempotency_key_reused, rate_limited, internal_error, unavailable, outcome_unknown,
                              has_spots, arrival_closed, departure_closed, promo_code_not_valid, room_taken, not_due,
                              checked_in, not_checked_in, balance_due, refund_too_large, nothing_to_invoice,
                              already_reversed, seller_missing, no_provider, nothing_to_pay, provider_refused,
                              provider_unavailable)

/// Whether the same request may succeed later. After `outcome_unknown` a retry is safe only if it is idempotent.
constexpr bool is_retryable(Code code) {
    return code == Code::unavailable || code == Code::outcome_unknown;
}

/// The validation errors of an input, keyed by field path (`contact.email`, `roomTypes[0].price`).
class FieldErrors {
public:
    using ByField = std::map<std::string, std::vector<std::string>, std::less<>>;
    /// Errors in further fields are dropped, so that a huge invalid request does not get a huge response.
    static constexpr std::size_t max_fields = 100;

    void add(std::string_view field, std::string message);
    void add(const FieldErrors& others);
    /// Adds the errors of a part of the input, such as `taxes[0]`, whose fields are named from that part.
    void add_within(std::string_view part, const FieldErrors& others);
    /// Whether there is an error in the field, in a part of it, or in the input as a whole.
    [[nodiscard]] bool has_error_in(std::string_view field) const;
    [[nodiscard]] bool empty() const { return by_field_.empty(); }
    [[nodiscard]] const ByField& by_field() const { return by_field_; }
    bool operator==(const FieldErrors&) const = default;

    /// The field name used for errors in the input as a whole.
    static constexpr std::string_view whole = "body";

private:
    ByField by_field_;
};

/// An expected failure.
struct Problem {
    Code code = Code::internal_error;
    std::string detail;
    FieldErrors errors;
};

template <class T = void>
using Result = std::expected<T, Problem>;

std::unexpected<Problem> refuse(Code code, std::string detail);
std::unexpected<Problem> invalid(FieldErrors errors);
std::unexpected<Problem> invalid(std::string_view field, std::string message);
/// A `not_found` problem. `what` is a noun such as "lodging".
std::unexpected<Problem> no_such(std::string_view what);
/// The same problem, as that of a part of the input, such as `reservations[1]`.
Problem problem_within(std::string_view part, Problem problem);
/// Fails with `invalid_request` if there are any errors.
Result<> fail_if_any(FieldErrors errors);

}  // namespace posada

/// Unwraps a Result. If the Result holds a Problem, the enclosing function returns that Problem.
#define TRY(...) POSADA_TRY_AS(BOOST_PP_CAT(tried_, __COUNTER__), __VA_ARGS__)
#define POSADA_TRY_AS(tried, ...)                                     \
    ({                                                                \
        auto tried = (__VA_ARGS__);                                   \
        if (!tried) return std::unexpected(std::move(tried).error()); \
        *std::move(tried);                                            \
    })
