#include "domain/reservation.hpp"

#include <algorithm>

namespace posada {

Money total_of(const std::vector<NightPrice>& nights) {
    Money total;
    for (const auto& night : nights) total += night.price;
    return total;
}

Money total_of(const std::vector<Charge>& charges) {
    Money total;
    for (const auto& charge : charges) total += charge.amount;
    return total;
}

std::vector<Money> Booking::prices() const {
    std::vector<Money> each;
    each.reserve(nights.size());
    for (const auto& night : nights) each.push_back(night.price);
    return each;
}

std::vector<Charge> Booking::charges() const {
    if (sale) return sale->charges;
    std::vector<Charge> lines;
    lines.reserve(nights.size());
    for (auto date = check_in; const auto& night : nights) {
        if (night.price.minor != 0)
            lines.push_back({ChargeKind::room, earlier_rooms ? span_on(date).room_type : room_type, date, night.price});
        date += Days(1);
    }
    return lines;
}

std::vector<Takings> Booking::takings() const {
    const auto zero = Money::zero(currency);
    std::vector<Takings> each(nights.size(), {zero, zero, zero});
    for (const auto& [kind, code, date, amount] : charges()) {
        auto& night = each.at((date - check_in).count());
        switch (kind) {
            case ChargeKind::room: night.rooms += amount; break;
            case ChargeKind::extra: night.extras += amount; break;
            case ChargeKind::tax: night.taxes += amount; break;
        }
    }
    return each;
}

Sale Booking::sale_or_plain() const {
    if (sale) return *sale;
    Sale plain{.rate_plan_name = base_plan().name, .tariffs = {Tariff{}}, .charges = charges()};
    for (const auto& night : nights) plain.nights.push_back({.list_price = night.price});
    return plain;
}

void Booking::set_sale(Sale complete) {
    complete.drop_unused();
    total = Money::zero(currency) += total_of(complete.charges);
    sale = complete.is_plain() ? std::nullopt : std::optional(std::move(complete));
}

std::vector<RoomSpan> Booking::spans() const {
    auto all = earlier_rooms.value_or(std::vector<RoomSpan>{});
    all.push_back(
        {{.check_in = all.empty() ? check_in : all.back().check_out, .check_out = check_out}, room_type, rooms});
    return all;
}

int Booking::room_nights() const {
    int count = 0;
    for (const auto& span : spans()) count += span.rooms * span.length();
    return count;
}

RoomSpan Booking::span_on(Date night) const {
    const auto all = spans();
    return *std::ranges::find_if(all, [&](const RoomSpan& span) { return span.includes(night); });
}

int Booking::rooms_taken_on(Date night, std::string_view type) const {
    if (!takes_rooms(status) || !stay().includes(night)) return 0;
    const auto span = span_on(night);
    return span.room_type == type ? span.rooms : 0;
}

std::vector<RoomSpan> joined(std::span<const RoomSpan> spans) {
    std::vector<RoomSpan> fewer;
    for (const auto& span : spans) {
        if (!fewer.empty() && fewer.back().room_type == span.room_type && fewer.back().rooms == span.rooms) {
            fewer.back().check_out = span.check_out;
        } else {
            fewer.push_back(span);
        }
    }
    return fewer;
}

void Booking::set_spans(std::span<const RoomSpan> all) {
    auto earlier = joined(all);
    room_type = earlier.back().room_type;
    rooms = earlier.back().rooms;
    earlier.pop_back();
    earlier_rooms = earlier.empty() ? std::nullopt : std::optional(std::move(earlier));
}

void Booking::set_status(Status next) {
    status = next;
    if (takes_rooms(status)) {
        cancellation_fee.reset();
    } else {
        assignments.reset();
        presence.reset();
    }
}

const Codes& Booking::room_names_on(Date night) const {
    static const Codes none;
    if (!assignments) return none;
    const auto found = std::ranges::find_if(*assignments, [&](const Assignment& each) { return each.includes(night); });
    return found != assignments->end() ? found->names : none;
}

void Booking::set_room_names(std::span<const Codes> by_night) {
    std::vector<Assignment> runs;
    for (auto night = check_in; const auto& names : by_night) {
        const auto morning = night + Days(1);
        if (!runs.empty() && runs.back().check_out == night && runs.back().names == names) {
            runs.back().check_out = morning;
        } else if (!names.empty()) {
            runs.push_back({{.check_in = night, .check_out = morning}, names});
        }
        night = morning;
    }
    assignments = runs.empty() ? std::nullopt : std::optional(std::move(runs));
}

Booking Booking::ending_on(Date day) const {
    auto kept = spans();
    std::erase_if(kept, [&](const RoomSpan& span) { return span.check_in >= day; });
    auto shorter = *this;
    shorter.check_out = kept.back().check_out = day;
    shorter.set_spans(kept);
    shorter.nights.resize(shorter.stay().length());
    std::vector<Codes> names;
    for (const auto night : shorter.stay().dates()) names.push_back(room_names_on(night));
    shorter.set_room_names(names);
    auto rest = sale_or_plain();
    rest.nights.resize(shorter.nights.size());
    std::erase_if(rest.charges, [&](const Charge& charge) { return charge.date >= day; });
    shorter.set_sale(std::move(rest));
    return shorter;
}

std::optional<Money> cancellation_fee(const Booking& booking, CancellationPolicy policy, Date today) {
    if (!takes_rooms(booking.status) || today > booking.check_in) return std::nullopt;
    const bool in_time = policy.is_refundable() && today <= booking.check_in - Days(policy.free_days);
    const bool free = booking.is_tentative() || in_time;
    const auto fee = booking.total.scaled(free ? 0 : policy.fee_percent, 100, booking.currency);
    return booking.owed_fee ? std::max(fee, booking.owed_fee->amount) : fee;
}

Date last_free_day(const Booking& booking, CancellationPolicy policy) {
    if (booking.owed_fee) return booking.owed_fee->free_until;
    return booking.check_in - Days(policy.fee_percent > 0 ? policy.free_days : 0);
}

}  // namespace posada
