#include "http/openapi/refusals.hpp"

namespace posada::http {

std::set<Code> refusals_of(const Route& route) {
    const auto& options = route.options;
    // Any route refuses an unknown parameter and a bad token, and limits the guessing of codes.
    std::set codes{Code::invalid_request, Code::unauthenticated, Code::rate_limited};
    codes.insert(options.refusals.begin(), options.refusals.end());
    if (!options.access.anonymous) codes.insert(Code::forbidden);
    if (route.path.contains('{')) codes.insert(Code::not_found);
    if (route.method != "GET") codes.insert(Code::idempotency_key_reused);
    if (route.takes_if_match()) codes.insert(Code::precondition_failed);
    if (route.body_schema != nullptr || !options.accepts.empty())
        codes.insert({Code::too_large, Code::unsupported_media_type});
    return codes;
}

std::string_view meaning_of(Code code) {
    switch (code) {
        case Code::invalid_request: return "Something in the request is wrong; `errors` names the fields.";
        case Code::unauthenticated: return "The token, key, code or password is missing, unknown or has ended.";
        case Code::forbidden: return "The caller may not do that, or no longer.";
        case Code::not_found: return "There is no such thing, or the caller may not see it.";
        case Code::no_reservations: return "No lodging of the spot has a reservation in that range.";
        case Code::method_not_allowed: return "The path takes other methods; see the Allow header.";
        case Code::sold_out: return "Not enough rooms are free on some night.";
        case Code::lodging_closed: return "The lodging is not taking bookings.";
        case Code::night_closed: return "One of the nights is off sale.";
        case Code::stay_too_short: return "The arrival day or the rate plan has a longer minimum stay.";
        case Code::stay_too_long: return "The arrival day has a shorter maximum stay.";
        case Code::outside_booking_window: return "The arrival is too soon or too far ahead for this lodging or plan.";
        case Code::arrival_closed: return "No stay may begin on that day.";
        case Code::departure_closed: return "No stay may end on that day.";
        case Code::promo_code_not_valid: return "The promo code is unknown, expired or used up, or is for other stays.";
        case Code::too_many_guests: return "The party does not fit in that many rooms of the type.";
        case Code::price_changed: return "The total is not `expectedTotal`. Show the guest the new price.";
        case Code::hold_expired: return "The hold ran out before it was confirmed or paid.";
        case Code::not_active:
            return "It has ended, been erased or been switched off, or is not in the state for this.";
        case Code::room_taken: return "Another stay has that room on one of the nights.";
        case Code::not_due: return "The day of arrival has not come.";
        case Code::checked_in: return "The guest has checked in or out, which this would contradict.";
        case Code::not_checked_in: return "The guest has not checked in.";
        case Code::balance_due: return "The guest would still owe something. Take a payment, or send `force`.";
        case Code::refund_too_large: return "Less than that is left of the payment.";
        case Code::nothing_to_invoice: return "Every line of the folio is on an invoice.";
        case Code::already_reversed: return "It has been reversed, or is itself a reversal.";
        case Code::seller_missing: return "The lodging lacks the `seller` that an invoice needs.";
        case Code::no_provider: return "The lodging has no account at a payment provider.";
        case Code::nothing_to_pay: return "The folio's balance is not above zero.";
        case Code::provider_refused: return "The payment provider has refused. Staff are told why.";
        case Code::provider_unavailable: return "The payment provider did not answer. Nobody was charged. Try again.";
        case Code::already_reviewed: return "The reservation has a review already.";
        case Code::name_taken: return "Another one has that name, code, reference or e-mail address.";
        case Code::units_in_use: return "More rooms are sold than would be left, or a named room has stays.";
        case Code::has_reservations: return "The lodging has stays to come.";
        case Code::has_spots: return "The region has spots that are not retired.";
        case Code::last_admin: return "No admin would be left.";
        case Code::limit_reached: return "There are as many of these as there may be; `detail` has the limit.";
        case Code::precondition_failed: return "It has changed since the version in If-Match.";
        case Code::too_large: return "The body is larger than the route takes.";
        case Code::unsupported_media_type: return "The body is not of a type that the route takes.";
        case Code::idempotency_key_reused: return "That Idempotency-Key was used for another request.";
        case Code::rate_limited: return "Too many requests, or too much at once. Wait for Retry-After.";
        case Code::internal_error: return "A fault in the server. Its log has the response's X-Request-Id.";
        case Code::unavailable: return "The server cannot do that now, and nothing was written. Try again.";
        case Code::outcome_unknown: return "It may have been written. Try again with the same Idempotency-Key.";
    }
    return "";
}

}  // namespace posada::http
