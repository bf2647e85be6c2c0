#pragma once

#include <algorithm>

#include "domain/cancellation_policy.hpp"
#include "domain/money.hpp"
#include "domain/percent.hpp"
#include "domain/time.hpp"

// A lodging's rate plans, extras and taxes. Their amounts have the decimals of the lodging's currency.
namespace posada {

using Codes = std::vector<std::string>;

inline bool has_code(const Codes& codes, std::string_view code) {
    return std::ranges::find(codes, code) != codes.end();
}

/// The plan that every lodging has: its own rates and policy.
constexpr std::string_view base_plan_code = "base";
/// What stands for the room's price among the codes that a tax is `on`.
constexpr std::string_view room_code = "room";
/// The most rate plans of a lodging, and likewise its extras, its taxes and a tax's bands.
constexpr std::size_t max_rules = 20;

struct RatePlan {
    /// A short key that is unique among the lodging's plans. `base` is taken: it is the lodging's own rates and policy.
    std::string code;
    /// The name that travellers see.
    std::string name;
    /// What it adds to the nightly rate, from -100 to 1000, or null.
    std::optional<Percent> percent;
    /// What it adds to the nightly rate instead of a percentage, or null. It may be negative.
    std::optional<Money> amount;
    /// The codes of the room types that it is sold with. If it is empty, it is sold with all.
    Codes room_types;
    /// The codes of the extras that come with it, each at its own price.
    Codes extras;
    /// What cancelling costs. If it is null, the lodging's policy applies.
    std::optional<CancellationPolicy> cancellation_policy;
    /// The share of the total to pay in advance. If it is null, the lodging's applies.
    std::optional<Percent> deposit_percent;
    /// The fewest nights of a stay, or null.
    std::optional<int> min_stay;
    /// The fewest days between booking and arrival, or null.
    std::optional<int> min_days;
    /// Whether travellers see it. If not, it is for staff, and for a promo code that names it.
    bool public_ = true;

    [[nodiscard]] bool is_sold_with(std::string_view room_type) const {
        return room_types.empty() || has_code(room_types, room_type);
    }
    bool operator==(const RatePlan&) const = default;
};
BOOST_DESCRIBE_STRUCT(RatePlan, (),
                      (code, name, percent, amount, room_types, extras, cancellation_policy, deposit_percent, min_stay,
                       min_days, public_))

BOOST_DEFINE_FIXED_ENUM_CLASS(ExtraUnit, std::uint8_t, stay, night, person, person_night)

struct Extra {
    /// A short key that no other extra or tax of the lodging has.
    std::string code;
    /// The name that travellers see.
    std::string name;
    /// Its price, with any tax that is included in it.
    Money price;
    /// What the price is for. Babies are free, and the number of rooms does not count.
    ExtraUnit per = ExtraUnit::stay;
    /// Whether every stay pays it.
    bool mandatory = false;

    [[nodiscard]] bool is_nightly() const { return per == ExtraUnit::night || per == ExtraUnit::person_night; }
    bool operator==(const Extra&) const = default;
};
BOOST_DESCRIBE_STRUCT(Extra, (), (code, name, price, per, mandatory))

BOOST_DEFINE_FIXED_ENUM_CLASS(TaxUnit, std::uint8_t, room, person)

struct TaxBand {
    /// The lowest price that is in the band: the night's net room price, divided by the number of guests.
    Money from;
    /// The tax in this band.
    Money amount;

    bool operator==(const TaxBand&) const = default;
};
BOOST_DESCRIBE_STRUCT(TaxBand, (), (from, amount))

struct Tax {
    /// A short key. Two taxes may share one if their dates do not overlap.
    std::string code;
    /// The name that travellers see.
    std::string name;
    /// Its rate, from 0 to 100, or null. A tax has one of `percent`, `amount` and `bands`.
    std::optional<Percent> percent;
    /// A fixed amount for each night, or null.
    std::optional<Money> amount;
    /// An amount for each night that depends on the price. The bands rise, and below the first there is no tax.
    std::vector<TaxBand> bands;
    /// Whether an amount or a band is for each room, which is the default, or for each person.
    TaxUnit per = TaxUnit::room;
    /// Whether the percentage is already in the prices.
    bool included = false;
    /// What the percentage is of: `room`, which is the default, and the codes of extras and earlier taxes, all net.
    Codes on;
    /// The age from which a guest pays it, or null. A percentage is then paid on those guests' share of the price.
    std::optional<int> min_age;
    /// For how many of a stay's first nights it is paid, or null.
    std::optional<int> max_nights;
    /// The first night on which it holds, or null.
    std::optional<Date> from;
    /// The last night on which it holds, or null.
    std::optional<Date> to;
    /// Whether only guests who live in the lodging's country pay it. For the others an included tax comes off the
    /// price.
    bool residents_only = false;
    /// Whether invoices show a percentage as VAT, and not as a levy. If it is left out, it is VAT if everyone pays it
    /// on every night, and its code starts with vat, iva, tva, gst, mwst, ust or btw, or it is included and no other
    /// tax is VAT.
    Omissible<bool> vat;

    [[nodiscard]] bool holds_on(Date night) const {
        return from.value_or(night) <= night && night <= to.value_or(night);
    }
    /// `number` is the night's place in its stay, from 0.
    [[nodiscard]] bool is_due_on(Date night, int number) const {
        return holds_on(night) && number < max_nights.value_or(number + 1);
    }
    bool operator==(const Tax&) const = default;
};
BOOST_DESCRIBE_STRUCT(Tax, (),
                      (code, name, percent, amount, bands, per, included, on, min_age, max_nights, from, to,
                       residents_only, vat))

}  // namespace posada
