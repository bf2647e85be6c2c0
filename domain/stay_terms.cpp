#include "domain/stay_terms.hpp"

#include <utility>

namespace posada {
namespace {

/// Even parts that add up to the total exactly. The first nights take what is left over.
std::vector<Money> even_parts(Money total, int count) {
    std::vector<Money> parts(count, {.minor = total.minor / count, .decimals = total.decimals});
    for (auto& part : std::span(parts).first(total.minor % count)) ++part.minor;
    return parts;
}

/// Each night's part of the total. Nights that had prices of their own keep their proportions.
std::vector<Money> prices_for(const StayTerms& terms, const Booking& before) {
    const int count = terms.stay.length();
    if (std::ssize(before.nights) != count || before.prices() == even_parts(before.total, count))
        return even_parts(terms.total, count);
    std::vector<Money> prices;
    std::int64_t old_so_far = 0;
    std::int64_t new_so_far = 0;
    for (const auto& night : before.nights) {
        old_so_far += night.price.minor;
        const auto due = terms.total.scaled(old_so_far, before.total.minor, before.currency);
        prices.push_back({.minor = due.minor - std::exchange(new_so_far, due.minor), .decimals = due.decimals});
    }
    return prices;
}

}  // namespace

Booking with_terms(Booking booking, const StayTerms& terms) {
    const auto before = StayTerms::of(booking);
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
    const bool keeps_move = terms.stay.check_in == before.stay.check_in && terms.stay.check_out > spans.back().check_in;
    if (!keeps_move) spans = {{terms.stay}};
    spans.back() = {
        {.check_in = spans.back().check_in, .check_out = terms.stay.check_out}, terms.room_type, terms.rooms};
    booking.set_spans(spans);
    booking.check_in = terms.stay.check_in;
    booking.check_out = terms.stay.check_out;
    booking.guests = terms.guests;
    booking.total = terms.total;
    return booking;
}

}  // namespace posada
