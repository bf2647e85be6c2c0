#pragma once

#include "domain/pricing/quote.hpp"

// Turns what a booking or a quote asks for into a priced stay.
namespace posada {

/// How a stay is to be sold.
struct Choices {
    /// If it is empty, the plan is `base`.
    std::optional<std::string> rate_plan;
    /// The extras that the guest has chosen.
    Defaulted<Codes> extras;
    std::optional<PromoKey> promo;
    /// True if the lodging's staff ask, who may use any plan, and whose bookings wait for no deposit.
    std::optional<bool> by_staff;
    /// These two come only from the lodging's staff.
    std::optional<Money> nightly_price;
    std::optional<bool> override_rules;

    bool operator==(const Choices&) const = default;
};
BOOST_DESCRIBE_STRUCT(Choices, (), (rate_plan, extras, promo, by_staff, nightly_price, override_rules))

struct Order {
    const LodgingDetails& lodging;
    /// It may be empty if the lodging has only one.
    const std::optional<std::string>& room_type;
    const StayRequest& request;
    const Choices& choices;
    /// The lodging's promo code that `choices` names, or null.
    const CountedPromo* promo = nullptr;
};

struct SoldStay {
    Booking booking;
    CancellationPolicy cancellation_policy;
};

/// Returns a room type's nights of a range, in order.
using CalendarOf = std::function<std::vector<Night>(const RoomType&, Stay)>;

/// A sample is priced whether or not the lodging and its calendar would let it be booked.
enum class Purpose : std::uint8_t { booking, sample };

Result<SoldStay> sell(const Order& order, const CalendarOf& calendar_of, Instant now,
                      Purpose purpose = Purpose::booking);

/// The plan with that code. To a traveller, one that is not open to them is as unknown as one that does not exist.
Result<const RatePlan*> choose_plan(const LodgingDetails& lodging, std::string_view code, const Promo* promo,
                                    bool by_staff);
/// Puts a price that staff have set, if they have, into the lodging's currency.
Result<std::optional<Money>> checked_nightly_price(std::optional<Money> price, bool with_promo, Currency currency);
/// Checks the day of arrival. Where rules are overridden, it may be as far back as it may be ahead.
void check_arrival(Date check_in, Date today, bool overrides_rules, FieldErrors& errors);
Result<> check_extras_known(const LodgingDetails& lodging, const Codes& extras);
Result<> check_expected_total(const std::optional<Money>& expected, Money total, Currency currency);

/// The codes in order and once each, so that two lists of the same choices are equal.
Codes distinct_codes(Codes codes);

}  // namespace posada
