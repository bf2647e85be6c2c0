#pragma once

#include "domain/calendar.hpp"
#include "domain/pricing/night.hpp"
#include "domain/reservation.hpp"

// Prices a whole stay, night by night with `price_night`. A `nights` parameter holds the stay's nights, in order.
namespace posada {

/// The most charges of a reservation, which bounds the size of its events.
constexpr std::size_t max_charges = 4000;

/// A stay as a lodging would sell it today.
struct Deal {
    const LodgingDetails& lodging;
    const RoomType& room;
    const StayRequest& request;
    const RatePlan* plan = &base_plan();
    /// It is null unless a promo code applies.
    const Promo* promo = nullptr;
    std::span<const std::string> chosen_extras;
    /// The lodging's taxes, or an equal list.
    std::span<const Tax> taxes = lodging.taxes;
    /// What staff have set as the price of each room and night. Neither the plan nor the promo code changes it.
    std::optional<Money> nightly_price;

    /// The night's rate under the plan, and the party's price before any promo code or tax.
    [[nodiscard]] NightPrice list_price(const Night& night) const;
    [[nodiscard]] bool comes_with(const Extra& extra) const {
        return extra.mandatory || has_code(plan->extras, extra.code);
    }
    [[nodiscard]] bool has(const Extra& extra) const {
        return comes_with(extra) || std::ranges::find(chosen_extras, extra.code) != chosen_extras.end();
    }
    /// `number` is the night's place in the stay, from 0.
    [[nodiscard]] bool has_on(const Extra& extra, std::size_t number) const {
        return (number == 0 || extra.is_nightly()) && has(extra);
    }
    [[nodiscard]] bool discounts(Date night) const {
        return promo != nullptr && !nightly_price && promo->covers(night);
    }
};

/// Multiplies a rate by the rooms or the guests.
NightPrice price_for_party(Money rate, Pricing pricing, const StayRequest& request, Currency currency);

/// The total that `sell` would give. A search needs no more, and this allocates nothing.
Result<Money> total_of(const Deal& deal, std::span<const Night> nights);
/// Prices the stay, and keeps the rules that it used. It checks none of the rules on what may be sold.
Result<Booking> sell(const Deal& deal, std::span<const Night> nights);

// The steps of `sell`. A change that keeps some of a reservation's nights calls them separately.

void note_plan(Sale& sale, const Deal& deal);
/// Sets the chosen extras, the ages and the residence.
void note_guests_choices(Sale& sale, const Deal& deal);
std::optional<UsedPromo> used_promo(const Deal& deal);
/// Appends a night without extras, under today's taxes.
void add_sold_night(Sale& sale, const Deal& deal, Date date, Money list_price);
/// Adds one of the lodging's extras to the sale's night with that index, at today's price and taxes.
void add_sold_extra(Sale& sale, const Deal& deal, const Extra& extra, std::size_t night);
/// Works out the charges from the night `first` on, and gives the booking the sale, its nights' prices and its total.
Result<Booking> with_charges(Booking booking, Sale sale, Date first);

}  // namespace posada
