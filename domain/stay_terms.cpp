#include "domain/stay_terms.hpp"

#include <algorithm>
#include <utility>

#include "domain/pricing/deal.hpp"

namespace posada {
namespace {

/// Even parts that add up to the total exactly. The first nights take what is left over.
std::vector<Money> even_parts(Money total, int count) {
    std::vector<Money> parts(count, {.minor = total.minor / count, .decimals = total.decimals});
    for (auto& part : std::span(parts).first(total.minor % count)) ++part.minor;
    return parts;
}

/// Parts that add up to the total exactly, in the proportions of `weights`. They are even if the weights are all zero.
std::vector<Money> parts_in_proportion(Money total, const std::vector<Money>& weights, Currency currency) {
    std::int64_t whole = 0;
    for (const auto weight : weights) whole += weight.minor;
    if (whole == 0) return even_parts(total, static_cast<int>(weights.size()));
    std::vector<Money> parts;
    std::int64_t weight_so_far = 0;
    std::int64_t given_so_far = 0;
    for (const auto weight : weights) {
        weight_so_far += weight.minor;
        const auto due = total.scaled(weight_so_far, whole, currency);
        parts.push_back({.minor = due.minor - std::exchange(given_so_far, due.minor), .decimals = due.decimals});
    }
    return parts;
}

/// Each night's part of the total. Nights that had prices of their own keep those if the total leaves something for the
/// added nights, and otherwise their proportions.
std::vector<Money> prices_for(const StayTerms& terms, const Booking& before, bool was_sold) {
    const int count = terms.stay.length();
    const auto old = before.prices();
    if (old.empty() || (!was_sold && old == even_parts(before.total, before.stay().length())))
        return even_parts(terms.total, count);
    if (std::ssize(old) == count) return parts_in_proportion(terms.total, old, before.currency);

    std::vector<Money> kept;
    for (const auto night : terms.stay.dates()) {
        if (before.stay().includes(night)) kept.push_back(old.at((night - before.check_in).count()));
    }
    if (std::ssize(kept) == count) return parts_in_proportion(terms.total, kept, before.currency);
    auto rest = terms.total;
    for (const auto price : kept) rest.minor -= price.minor;
    if (kept.empty() || rest.minor <= 0) return even_parts(terms.total, count);
    auto prices = even_parts(rest, count - static_cast<int>(kept.size()));
    prices.insert(prices.begin() + std::max(before.check_in - terms.stay.check_in, Days(0)).count(), kept.begin(),
                  kept.end());
    return prices;
}

NightPrice stated_night(Money price, int rooms, Currency currency) {
    return {.rate = price.scaled(1, rooms, currency), .pricing = Pricing::per_room, .price = price};
}

/// The booking must have no `sale`. `was_sold` says that it had one, so that even prices are still each night's own.
Booking plain_with_terms(Booking booking, const StayTerms& terms, bool was_sold) {
    const auto before = StayTerms::of(booking);
    if (terms.total != before.total || terms.stay.length() != std::ssize(booking.nights) ||
        terms.rooms != before.rooms) {
        const auto prices = prices_for(terms, booking, was_sold);
        booking.nights.clear();
        for (const auto price : prices) booking.nights.push_back(stated_night(price, terms.rooms, booking.currency));
    }
    auto spans = booking.spans();
    std::erase_if(spans, [&](const RoomSpan& span) { return span.check_out <= terms.stay.check_in; });
    if (spans.empty() || terms.stay.check_out <= spans.back().check_in) spans = {{terms.stay}};
    spans.front().check_in = terms.stay.check_in;
    spans.back() = {
        {.check_in = spans.back().check_in, .check_out = terms.stay.check_out}, terms.room_type, terms.rooms};
    booking.set_spans(spans);
    booking.check_in = terms.stay.check_in;
    booking.check_out = terms.stay.check_out;
    booking.guests = terms.guests;
    booking.total = terms.total;
    return booking;
}

/// The same booking with each night's extras and taxes put into its price.
Booking all_in(Booking booking) {
    for (auto& night : booking.nights) night.price.minor = 0;
    for (const auto& charge : booking.sale.value().charges)
        booking.nights.at((charge.date - booking.check_in).count()).price += charge.amount;
    booking.sale.reset();
    return booking;
}

/// Whether the booking's extras and taxes would be the same for that party.
bool suits_party(Booking booking, const Sale& sale, const Party& guests) {
    if (std::exchange(booking.guests, guests) == guests) return true;
    const auto repriced = with_charges(booking, sale, booking.check_in);
    return repriced && repriced->charges() == sale.charges;
}

/// A night that still costs what it did keeps its charges. Any other is all room, at its part of the stated total.
Booking sold_with_terms(const Booking& before, const StayTerms& terms) {
    const auto folded = all_in(before);
    auto after = plain_with_terms(folded, terms, true);
    auto sale = before.sale.value();
    if (!terms.guests.has_ages(sale.ages)) sale.ages.clear();
    const bool party_fits = suits_party(before, sale, terms.guests);
    const auto old_nights = std::exchange(sale.nights, {});
    const auto old_charges = std::exchange(sale.charges, {});
    for (auto date = after.check_in; auto& night : after.nights) {
        const auto span = after.span_on(date);
        const auto old = (date - before.check_in).count();
        if (party_fits && before.stay().includes(date) && folded.nights.at(old).price == night.price &&
            before.span_on(date).rooms == span.rooms) {
            night = before.nights.at(old);
            sale.nights.push_back(old_nights.at(old));
            std::ranges::copy_if(old_charges, std::back_inserter(sale.charges),
                                 [&](const Charge& charge) { return charge.date == date; });
        } else {
            night = stated_night(night.price, span.rooms, after.currency);
            sale.nights.push_back({.list_price = night.price,
                                   .discounted = sale.promo.has_value(),
                                   .tariff = index_in(sale.tariffs, Tariff{}),
                                   .all_in = true});
            if (night.price.minor != 0) sale.charges.push_back({.date = date, .amount = night.price});
        }
        date += Days(1);
    }
    for (auto& charge : sale.charges) {
        if (charge.kind == ChargeKind::room) charge.code = after.span_on(charge.date).room_type;
    }
    after.set_sale(std::move(sale));
    return after;
}

}  // namespace

Booking with_terms(Booking booking, const StayTerms& terms) {
    return booking.sale ? sold_with_terms(booking, terms) : plain_with_terms(std::move(booking), terms, false);
}

}  // namespace posada
