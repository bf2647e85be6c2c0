#include "queries/price_view.hpp"

namespace posada::queries {
namespace {

std::vector<BreakdownLine> breakdown_of(const std::vector<Charge>& charges, const Sale& sale, Date check_in) {
    std::vector<BreakdownLine> lines;
    for (const auto& charge : charges) {
        auto name = charge.kind == ChargeKind::room
                        ? charge.code
                        : sale.name_of(charge, sale.nights.at((charge.date - check_in).count()));
        const auto is_same = [&](const BreakdownLine& line) {
            return line.kind == charge.kind && line.code == charge.code && line.name == name;
        };
        if (const auto line = std::ranges::find_if(lines, is_same); line != lines.end()) {
            line->amount += charge.amount;
        } else {
            lines.push_back(
                {.kind = charge.kind, .code = charge.code, .name = std::move(name), .amount = charge.amount});
        }
    }
    if (lines.size() > 1) std::ranges::stable_sort(lines, {}, &BreakdownLine::kind);
    return lines;
}

}  // namespace

void PriceView::set_price(const Booking& booking) {
    static const Sale plain{.rate_plan_name = base_plan().name};
    const auto& sale = booking.sale ? *booking.sale : plain;
    currency = booking.currency;
    total = booking.total;
    nights.clear();
    nights.reserve(booking.nights.size());
    for (auto date = booking.check_in; const auto& night : booking.nights) {
        nights.push_back({.date = date,
                          .price = night.price,
                          .room_type = booking.earlier_rooms ? booking.span_on(date).room_type : booking.room_type,
                          .rooms = booking.room_names_on(date)});
        date += Days(1);
    }
    charges = booking.charges();
    breakdown = breakdown_of(charges, sale, booking.check_in);
    rate_plan = sale.rate_plan;
    rate_plan_name = sale.rate_plan_name;
    extras = sale.chosen_extras;
    residence = sale.residence;
    promo_id = sale.promo ? std::optional(sale.promo->id) : std::nullopt;
    deposit = booking.deposit();
}

void PriceView::name_rooms(const LodgingDetails& lodging) {
    for (auto& line : breakdown) {
        if (line.kind == ChargeKind::room) line.name = lodging.room_type_name(line.code);
    }
}

PriceView price_view_of(const Booking& booking, CancellationPolicy policy, const LodgingDetails& lodging) {
    PriceView view{.cancellation_policy = policy};
    view.set_price(booking);
    view.name_rooms(lodging);
    return view;
}

}  // namespace posada::queries
