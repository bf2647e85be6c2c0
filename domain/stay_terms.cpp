#include "domain/stay_terms.hpp"

#include <algorithm>
#include <utility>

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
std::vector<Money> prices_for(const StayTerms& terms, const Booking& before) {
    const int count = terms.stay.length();
    const auto old = before.prices();
    if (old.empty() || old == even_parts(before.total, before.stay().length())) return even_parts(terms.total, count);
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

/// Puts each night's extras and taxes into its price, for a total that is about to be taken as a file states it.
void fold_charges_into_prices(Booking& booking) {
    for (auto& night : booking.nights) night.price.minor = 0;
    for (const auto& charge : booking.sale->charges)
        booking.nights.at((charge.date - booking.check_in).count()).price += charge.amount;
    booking.sale.reset();
}

/// Gives the booking, whose terms are new, what it can keep of its sale from before.
void restore_sale(Booking& booking, Sale sale) {
    if (!booking.sale) {
        const auto plain = booking.sale_or_plain();
        std::tie(sale.tariffs, sale.nights, sale.charges) = std::tie(plain.tariffs, plain.nights, plain.charges);
        // The code's discount is in the stated total, and its use stands.
        if (sale.promo) static_cast<Discount&>(*sale.promo) = {};
        for (auto& night : sale.nights) night.discounted = sale.promo.has_value();
    }
    for (auto& charge : sale.charges) {
        if (charge.kind == ChargeKind::room) charge.code = booking.span_on(charge.date).room_type;
    }
    if (!booking.guests.has_ages(sale.ages)) sale.ages.clear();
    booking.set_sale(std::move(sale));
}

}  // namespace

Booking with_terms(Booking booking, const StayTerms& terms) {
    const auto before = StayTerms::of(booking);
    const auto sale = booking.sale;
    const bool moves_amounts = terms.total != before.total || terms.stay != before.stay || terms.rooms != before.rooms;
    if (sale && moves_amounts) fold_charges_into_prices(booking);
    if (terms.total != before.total || terms.stay.length() != std::ssize(booking.nights) ||
        terms.rooms != before.rooms) {
        const auto prices = prices_for(terms, booking);
        booking.nights.clear();
        for (const auto price : prices) {
            booking.nights.push_back(
                {.rate = price.scaled(1, terms.rooms, booking.currency), .pricing = Pricing::per_room, .price = price});
        }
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
    if (sale) restore_sale(booking, *sale);
    return booking;
}

}  // namespace posada
