#pragma once

#include <boost/container/small_vector.hpp>

#include "domain/pricing/sale.hpp"

// The one function that turns a night's rules into its charges. Amounts here are counts of the currency's minor unit.
namespace posada {

/// No amount of a night goes above this, which keeps a stay's total within 64 bits. A night that reaches it is not
/// sold.
constexpr std::int64_t max_night_amount = 10'000'000'000'000'000;

/// Who pays for a night.
struct Payers {
    const Party& guests;
    std::span<const int> ages;
    int rooms = 1;
    bool are_residents = true;
};

/// A guest who has named no residence counts as a resident.
inline bool lives_in(const std::optional<Country>& country, const std::optional<Country>& residence) {
    return !residence || residence == country;
}

struct NightToPrice {
    Date date;
    /// Its place in the stay, from 0.
    int number = 0;
    /// The party's price for the room under the plan. It is empty for extras that were sold under other taxes.
    std::optional<std::int64_t> list_price;
    /// It is null if no promo code is for this night.
    const Discount* discount = nullptr;
    /// The extras that fall on this night.
    std::span<const Extra* const> extras;
    std::span<const Tax> taxes;
};

struct PricedLine {
    ChargeKind kind;
    std::string_view code;
    std::int64_t amount;
};

struct PricedNight {
    /// The room and the extras, net of tax, and then the taxes. Some may be zero.
    boost::container::small_vector<PricedLine, 8> lines;
    /// The room's net price, plus the included taxes that are paid on it.
    std::int64_t room_price = 0;
};

/// Takes off the promo code, adds the extras, and then works out the taxes in their order. Each step rounds half up.
PricedNight price_night(const NightToPrice& night, const Payers& payers);

}  // namespace posada
