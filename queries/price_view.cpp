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
    for (const auto& night : booking.nights)
        nights.push_back({.date = booking.check_in + Days(nights.size()), .price = night.price});
    charges = booking.charges();
    breakdown = breakdown_of(charges, sale, booking.check_in);
    rate_plan = sale.rate_plan;
    rate_plan_name = sale.rate_plan_name;
    extras = sale.chosen_extras;
    residence = sale.residence;
    promo_id = sale.promo ? std::optional(sale.promo->id) : std::nullopt;
    deposit = total.scaled(sale.deposit_percent.thousandths, Percent::whole, currency);
}

void PriceView::name_rooms(const LodgingDetails& lodging) {
    for (auto& line : breakdown) {
        if (line.kind == ChargeKind::room) line.name = room_name_in(lodging, line.code);
    }
}

PriceView price_view_of(const Booking& booking, CancellationPolicy policy, const LodgingDetails& lodging) {
    PriceView view{.cancellation_policy = policy};
    view.set_price(booking);
    view.name_rooms(lodging);
    return view;
}

std::string room_name_in(const LodgingDetails& lodging, const std::string& code) {
    const auto* room = lodging.room_type(code);
    return room != nullptr && !room->name.empty() ? room->name : code;
}

}  // namespace posada::queries
