#pragma once

#include "domain/reservation.hpp"

// How reservations and quotes show a price.
namespace posada::queries {

struct DatedPrice {
    /// The day on which the night begins.
    Date date;
    /// The room's price for all the rooms and guests, after plan and promo code, with any tax that is included in it.
    Money price;
    /// The code of the room type on that night.
    std::string room_type;
    /// The names of the rooms that are assigned on that night.
    Codes rooms;
};
BOOST_DESCRIBE_STRUCT(DatedPrice, (), (date, price, room_type, rooms))

/// Its other members are as in Charge.
struct BreakdownLine {
    ChargeKind kind = ChargeKind::room;
    std::string code;
    /// The name of the room type, the extra or the tax.
    std::string name;
    Money amount;
};
BOOST_DESCRIBE_STRUCT(BreakdownLine, (), (kind, code, name, amount))

struct PriceView {
    /// The currency of the amounts.
    Currency currency;
    /// Everything that the guest pays for the stay, extras and taxes included.
    Money total;
    /// The room's price on each night. Without extras, and taxes on top, they add up to the total.
    std::vector<DatedPrice> nights;
    /// What the total is made of, night by night. A charge of zero is left out.
    std::vector<Charge> charges;
    /// The charges, summed for each room type, extra and tax. A tax whose name changes in mid-stay has a line for each.
    std::vector<BreakdownLine> breakdown;
    /// The rate plan's code.
    std::string rate_plan;
    /// The name that the rate plan had when it was sold.
    std::string rate_plan_name;
    /// The codes of the extras that the guest has chosen.
    Codes extras;
    /// The country that the guests live in, or null if they have not said. They then count as residents.
    std::optional<Country> residence;
    /// The id of the promo code that it uses, or null.
    std::optional<PromoId> promo_id;
    /// The part of the total that is due in advance.
    Money deposit;
    /// What cancelling costs. A reservation keeps the policy that it was sold under.
    CancellationPolicy cancellation_policy;

    /// Sets every member but the policy. The rooms are named by their codes.
    void set_price(const Booking& booking);
    void name_rooms(const LodgingDetails& lodging);
};
BOOST_DESCRIBE_STRUCT(PriceView, (),
                      (currency, total, nights, charges, breakdown, rate_plan, rate_plan_name, extras, residence,
                       promo_id, deposit, cancellation_policy))

PriceView price_view_of(const Booking& booking, CancellationPolicy policy, const LodgingDetails& lodging);

}  // namespace posada::queries
