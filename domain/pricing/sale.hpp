#pragma once

#include "domain/pricing/promo.hpp"

// How a reservation was priced. It holds the outcome, and also the rules as they were, so that a change to the
// reservation prices the nights that it keeps by those rules, whatever the lodging has edited since.
namespace posada {

BOOST_DEFINE_FIXED_ENUM_CLASS(ChargeKind, std::uint8_t, room, extra, tax)

struct Charge {
    /// What it is for.
    ChargeKind kind = ChargeKind::room;
    /// The code of the room type, the extra or the tax.
    std::string code;
    /// The night that it falls on. What is paid once falls on the first.
    Date date;
    /// For a room or an extra, it is net of tax.
    Money amount;

    bool operator==(const Charge&) const = default;
};
BOOST_DESCRIBE_STRUCT(Charge, (), (kind, code, date, amount))

/// A lodging's taxes at one time.
struct Tariff {
    std::optional<Country> country;
    std::vector<Tax> taxes;

    bool operator==(const Tariff&) const = default;
};
BOOST_DESCRIBE_STRUCT(Tariff, (), (country, taxes))

struct SoldExtra : Extra {
    /// False if it is mandatory or came with the plan, so that the guest cannot drop it.
    bool chosen = false;
    /// An index in `Sale::tariffs`. An extra that is added later has the taxes of that later time.
    int tariff = 0;

    bool operator==(const SoldExtra&) const = default;
};
BOOST_DESCRIBE_STRUCT(SoldExtra, (Extra), (chosen, tariff))

struct SoldNight {
    /// The party's price under the plan, before the promo code and with any included tax.
    Money list_price;
    /// Whether the promo code is for this night.
    bool discounted = false;
    /// An index in `Sale::tariffs`.
    int tariff = 0;
    /// Indexes in `Sale::extras`.
    std::vector<int> extras;
    /// True if an import has stated its price, which then includes whatever discount, extras and taxes it had.
    std::optional<bool> all_in;
    /// True if staff have set its price.
    std::optional<bool> agreed;

    bool operator==(const SoldNight&) const = default;
};
BOOST_DESCRIBE_STRUCT(SoldNight, (), (list_price, discounted, tariff, extras, all_in, agreed))

struct UsedPromo : Discount {
    PromoId id;
    /// Whether the reservation counts as one of the code's uses.
    bool counts = true;

    bool operator==(const UsedPromo&) const = default;
};
BOOST_DESCRIBE_STRUCT(UsedPromo, (Discount), (id, counts))

struct Sale {
    std::string rate_plan{base_plan_code};
    std::string rate_plan_name;
    Percent deposit_percent;
    Codes chosen_extras;
    std::vector<int> ages;
    std::optional<Country> residence;
    std::optional<UsedPromo> promo;
    std::vector<Tariff> tariffs;
    std::vector<SoldExtra> extras;
    /// One for each night, in order.
    std::vector<SoldNight> nights;
    /// In order of date. They add up to the reservation's total.
    std::vector<Charge> charges;

    /// Whether it says nothing that the nights' prices do not.
    [[nodiscard]] bool is_plain() const;
    [[nodiscard]] bool has_agreed_price() const;
    /// Whether that night has an extra with that code.
    [[nodiscard]] bool has_extra(const SoldNight& night, std::string_view code) const;
    [[nodiscard]] bool has_extra(std::string_view code) const;
    /// The name that the extra or tax of one of that night's charges had when it was sold.
    [[nodiscard]] std::string name_of(const Charge& charge, const SoldNight& night) const;
    /// Drops the tariffs, extras and promo code that no night has, and numbers the rest in the order of their use.
    void drop_unused();

    bool operator==(const Sale&) const = default;
};
BOOST_DESCRIBE_STRUCT(Sale, (),
                      (rate_plan, rate_plan_name, deposit_percent, chosen_extras, ages, residence, promo, tariffs,
                       extras, nights, charges))

/// Returns the item's index in the list, after adding it if the list has no equal one.
template <class T>
int index_in(std::vector<T>& list, const T& item) {
    const auto index = std::ranges::find(list, item) - list.begin();
    if (index == std::ssize(list)) list.push_back(item);
    return static_cast<int>(index);
}

}  // namespace posada
