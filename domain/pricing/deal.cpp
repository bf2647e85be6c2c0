#include "domain/pricing/deal.hpp"

#include <set>

namespace posada {
namespace {

using ExtraList = boost::container::small_vector<const Extra*, max_rules>;

/// Adds up a stay's nights, within the limits on their size.
class StaySum {
public:
    void add(const PricedNight& night) {
        last_ = {};
        for (const auto& line : night.lines) {
            last_.minor += line.amount;
            last_.lines += line.amount != 0 ? 1 : 0;
        }
        add_last_again();
    }

    void add_last_again() {
        overflows_ = overflows_ || last_.minor >= max_night_amount || all_.minor >= Stay::max_nights * max_night_amount;
        if (!overflows_) all_.minor += last_.minor;
        all_.lines += last_.lines;
    }

    [[nodiscard]] Result<Money> total(Currency currency) const {
        if (overflows_) return invalid(FieldErrors::whole, "must not cost more than an amount can hold");
        if (all_.lines > max_charges)
            return refuse(Code::stay_too_long, fmt::format("A stay can have at most {} charges.", max_charges));
        return Money{.minor = all_.minor, .decimals = currency.decimals()};
    }

private:
    struct Sum {
        std::int64_t minor = 0;
        std::size_t lines = 0;
    };

    Sum last_;
    Sum all_;
    bool overflows_ = false;
};

/// Most nights do, and a search then prices only the first of them.
bool costs_as_night_before(const Deal& deal, std::span<const Night> nights, int number) {
    const auto& night = nights[number];
    const auto& before = nights[number - 1];
    const auto was_paid_once = [&](const Extra& extra) { return !extra.is_nightly() && deal.has(extra); };
    const auto is_due_on_both_or_neither = [&](const Tax& tax) {
        return tax.is_due_on(night.date, number) == tax.is_due_on(before.date, number - 1);
    };
    return night.rules.price == before.rules.price && deal.discounts(night.date) == deal.discounts(before.date) &&
           (number > 1 || std::ranges::none_of(deal.lodging.extras, was_paid_once)) &&
           std::ranges::all_of(deal.taxes, is_due_on_both_or_neither);
}

int todays_tariff(Sale& sale, const LodgingDetails& lodging) {
    return index_in(sale.tariffs, lodging.taxes.empty() ? Tariff{} : Tariff{lodging.country, lodging.taxes});
}

/// Prices what was sold under one tariff on one night. Usually that is the whole night.
PricedNight price_under(int tariff, const Booking& booking, const Sale& sale, int number) {
    const auto& sold = sale.nights.at(number);
    const auto& [country, taxes] = sale.tariffs.at(tariff);
    const auto date = booking.check_in + Days(number);
    ExtraList extras;
    for (const int index : sold.extras) {
        if (const auto& extra = sale.extras.at(index); extra.tariff == tariff) extras.push_back(&extra);
    }
    return price_night({.date = date,
                        .number = number,
                        .list_price = sold.tariff == tariff ? std::optional(sold.list_price.minor) : std::nullopt,
                        .discount = sold.discounted && !sold.all_in ? &sale.promo.value() : nullptr,
                        .extras = {extras.data(), extras.size()},
                        .taxes = taxes},
                       {.guests = booking.guests,
                        .ages = sale.ages,
                        .rooms = booking.span_on(date).rooms,
                        .are_residents = lives_in(country, sale.residence)});
}

PricedNight price_sold_night(const Booking& booking, const Sale& sale, int number) {
    const auto& sold = sale.nights.at(number);
    auto night = price_under(sold.tariff, booking, sale, number);
    std::set<int> others;
    for (const int index : sold.extras) others.insert(sale.extras.at(index).tariff);
    others.erase(sold.tariff);
    for (const int tariff : others) {
        for (const auto& line : price_under(tariff, booking, sale, number).lines) {
            const auto is_same = [&](const PricedLine& each) {
                return each.kind == line.kind && each.code == line.code;
            };
            if (const auto same = std::ranges::find_if(night.lines, is_same); same != night.lines.end()) {
                same->amount = std::min(same->amount + line.amount, max_night_amount);
            } else {
                night.lines.push_back(line);
            }
        }
    }
    return night;
}

}  // namespace

NightPrice Deal::list_price(const Night& night) const {
    if (nightly_price) return price_for_party(*nightly_price, Pricing::per_room, request, lodging.currency);
    auto rate = night.rate(room);
    if (plan->percent)
        rate = rate.scaled(Percent::whole + plan->percent->thousandths, Percent::whole, lodging.currency);
    if (plan->amount) rate = std::max(rate += *plan->amount, Money::zero(lodging.currency));
    return price_for_party(rate, room.pricing, request, lodging.currency);
}

NightPrice price_for_party(Money rate, Pricing pricing, const StayRequest& request, Currency currency) {
    const int hundredths = pricing == Pricing::per_room ? 100 * request.rooms : request.guests.shares();
    return {.rate = rate, .pricing = pricing, .price = rate.scaled(hundredths, 100, currency)};
}

Result<Money> total_of(const Deal& deal, std::span<const Night> nights) {
    const auto& request = deal.request;
    const Payers payers{.guests = request.guests,
                        .ages = request.ages,
                        .rooms = request.rooms,
                        .are_residents = lives_in(deal.lodging.country, request.residence)};
    StaySum sum;
    for (int number = 0; number < std::ssize(nights); ++number) {
        if (number > 0 && costs_as_night_before(deal, nights, number)) {
            sum.add_last_again();
            continue;
        }
        const auto& night = nights[number];
        ExtraList extras;
        for (const auto& extra : deal.lodging.extras) {
            if (deal.has_on(extra, number)) extras.push_back(&extra);
        }
        sum.add(price_night({.date = night.date,
                             .number = number,
                             .list_price = deal.list_price(night).price.minor,
                             .discount = deal.discounts(night.date) ? deal.promo : nullptr,
                             .extras = {extras.data(), extras.size()},
                             .taxes = deal.taxes},
                            payers));
    }
    return sum.total(deal.lodging.currency);
}

Result<Booking> sell(const Deal& deal, std::span<const Night> nights) {
    const auto& [stay, guests, rooms, ages, residence] = deal.request;
    Booking booking{.room_type = deal.room.code,
                    .rooms = rooms,
                    .check_in = stay.check_in,
                    .check_out = stay.check_out,
                    .guests = guests,
                    .currency = deal.lodging.currency};
    booking.nights.reserve(nights.size());
    for (const auto& night : nights) booking.nights.push_back(deal.list_price(night));
    Sale sale{.promo = used_promo(deal)};
    note_plan(sale, deal);
    note_guests_choices(sale, deal);
    if (sale.is_plain() && !deal.nightly_price && deal.lodging.taxes.empty() && deal.lodging.extras.empty()) {
        booking.total = total_of(booking.nights);
        return booking;
    }
    for (std::size_t number = 0; number < nights.size(); ++number) {
        add_sold_night(sale, deal, nights[number].date, booking.nights[number].price);
        for (const auto& extra : deal.lodging.extras) {
            if (deal.has_on(extra, number)) add_sold_extra(sale, deal, extra, number);
        }
    }
    return with_charges(std::move(booking), std::move(sale), stay.check_in);
}

void note_plan(Sale& sale, const Deal& deal) {
    sale.rate_plan = deal.plan->code;
    sale.rate_plan_name = deal.plan->name;
    sale.deposit_percent = deal.plan->deposit_percent.value_or(deal.lodging.deposit_percent);
}

void note_guests_choices(Sale& sale, const Deal& deal) {
    sale.chosen_extras.assign(deal.chosen_extras.begin(), deal.chosen_extras.end());
    sale.ages = deal.request.ages;
    sale.residence = deal.request.residence;
}

std::optional<UsedPromo> used_promo(const Deal& deal) {
    if (deal.promo == nullptr) return std::nullopt;
    return UsedPromo{*deal.promo, deal.promo->id};
}

void add_sold_night(Sale& sale, const Deal& deal, Date date, Money list_price) {
    const int tariff = todays_tariff(sale, deal.lodging);
    sale.nights.push_back({.list_price = list_price, .discounted = deal.discounts(date), .tariff = tariff});
    if (deal.nightly_price) sale.nights.back().agreed = true;
}

void add_sold_extra(Sale& sale, const Deal& deal, const Extra& extra, std::size_t night) {
    const SoldExtra sold{extra, !deal.comes_with(extra), todays_tariff(sale, deal.lodging)};
    sale.nights.at(night).extras.push_back(index_in(sale.extras, sold));
}

Result<Booking> with_charges(Booking booking, Sale sale, Date first) {
    const auto in_currency = [&](std::int64_t minor) { return Money{minor, booking.currency.decimals()}; };
    // The charges before `first` stay as they are. Those nights are priced only to count towards the limits.
    std::erase_if(sale.charges,
                  [&](const Charge& charge) { return charge.date >= first || !booking.stay().includes(charge.date); });
    StaySum sum;
    for (int number = 0; number < booking.stay().length(); ++number) {
        const auto date = booking.check_in + Days(number);
        auto night = price_sold_night(booking, sale, number);
        sum.add(night);
        if (date < first) continue;
        booking.nights.at(number).price = in_currency(night.room_price);
        std::ranges::stable_sort(night.lines, {}, &PricedLine::kind);
        for (const auto& [kind, code, amount] : night.lines) {
            if (amount == 0) continue;
            const auto shown = kind == ChargeKind::room ? booking.span_on(date).room_type : std::string(code);
            sale.charges.push_back({.kind = kind, .code = shown, .date = date, .amount = in_currency(amount)});
        }
    }
    TRY(sum.total(booking.currency));
    booking.set_sale(std::move(sale));
    return booking;
}

}  // namespace posada
