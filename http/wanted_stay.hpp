#pragma once

#include "domain/pricing/order.hpp"
#include "http/call.hpp"

// What the bodies of bookings, groups and quotes have in common.
namespace posada::http {

struct WantedRooms {
    /// The room type's code. It may be left out if the lodging has only one.
    std::optional<RoomCode> room_type;
    /// How many rooms; 1 if not given.
    std::optional<RoomCount> rooms;
    /// Who stays. Each room needs an adult or a retiree.
    GuestsWithAges guests;
    /// The rate plan's code; `base` if not given.
    std::optional<RuleCode> rate_plan;
    /// The codes of the extras that the guest chooses. Those that are mandatory or come with the plan are added.
    std::optional<RuleCodes> extras;
    /// The country that the guests live in; the lodging's if not given.
    std::optional<KnownCountry> residence;

    [[nodiscard]] StayRequest request_for(Stay stay) const;
    /// They have no promo code.
    [[nodiscard]] Choices choices(bool by_staff) const;
};
BOOST_DESCRIBE_STRUCT(WantedRooms, (), (room_type, rooms, guests, rate_plan, extras, residence))

struct WantedRoomsWithCode : WantedRooms {
    /// A promo code, in any case.
    std::optional<RuleCode> promo_code;
    /// For the lodging's staff: the price of each room on each night, with any tax that is included in prices.
    std::optional<Money> nightly_price;
};
BOOST_DESCRIBE_STRUCT(WantedRoomsWithCode, (WantedRooms), (promo_code, nightly_price))

/// Its other members are as in Stay.
struct WantedTerms {
    /// The lodging to book.
    LodgingId lodging_id;
    Date check_in;
    Date check_out;
    /// The total that the guest has agreed to. With any other, the request is refused as `price_changed`.
    std::optional<Money> expected_total;
    /// Keep the rooms for the lodging's `hold_seconds`, in which the guest confirms with the status `created`.
    std::optional<bool> hold;
    /// The language of the mail to the guest; `es` if not given.
    std::optional<Language> language;
    /// For the lodging's staff: pass over stay rules, closures and the booking window, and allow nights in the past.
    std::optional<bool> override_rules;

    [[nodiscard]] Stay stay() const { return {.check_in = check_in, .check_out = check_out}; }
    /// Fails if the caller has guessed too many codes, or asks for what only the lodging's staff may.
    Result<Choices> choices_for(const WantedRoomsWithCode& wanted, NonBlockingCall& call) const;
    /// Only the writer can decide whether check-in has passed: it knows the time zone, and whether this is a retry. But
    /// a request that is rejected anyway should report all its errors, so this adds to those that there are.
    void check_arrival_too(FieldErrors& errors, Instant now) const;
};
BOOST_DESCRIBE_STRUCT(WantedTerms, (),
                      (lodging_id, check_in, check_out, expected_total, hold, language, override_rules))

struct WantedStay : WantedTerms, WantedRoomsWithCode {
    [[nodiscard]] StayRequest request() const { return request_for(stay()); }
    void check(FieldErrors& errors) const { check_request(request(), errors); }
    void check(FieldErrors& errors, Instant now) const { check_arrival_too(errors, now); }
};
BOOST_DESCRIBE_STRUCT(WantedStay, (WantedTerms, WantedRoomsWithCode), ())

/// The codes that a stay can be refused with when it is sold, and `others`.
std::vector<Code> refusals_of_a_sale(std::initializer_list<Code> others);

}  // namespace posada::http
