#include "domain/pricing/night.hpp"

#include <boost/container/static_vector.hpp>

#include <utility>

namespace posada {
namespace {

/// amount × numerator / denominator, rounded half up. None of them is negative.
std::int64_t fraction_of(std::int64_t amount, __int128 numerator, __int128 denominator) {
    if (numerator == denominator) return std::min(amount, max_night_amount);
    const auto rounded = ((2 * numerator * amount) + denominator) / (2 * denominator);
    return static_cast<std::int64_t>(std::min<__int128>(rounded, max_night_amount));
}

std::int64_t discounted_price(std::int64_t price, const Discount* discount) {
    if (discount == nullptr) return price;
    if (discount->percent) return fraction_of(price, Percent::whole - discount->percent->thousandths, Percent::whole);
    return std::max<std::int64_t>(0, price - discount->amount.value_or(Money{}).minor);
}

std::int64_t price_of_extra(const Extra& extra, const Party& guests) {
    const bool is_per_person = extra.per == ExtraUnit::person || extra.per == ExtraUnit::person_night;
    return extra.price.minor * (is_per_person ? guests.beds() : 1);
}

/// Works out one night's taxes.
class NightTaxes {
public:
    NightTaxes(const NightToPrice& night, const Payers& payers) : night_(night), payers_(payers) {
        for (const auto& tax : night.taxes) {
            if (tax.is_due_on(night.date, night.number)) due_.push_back({.tax = &tax, .included = 0, .share = 0});
        }
    }

    /// Makes the line net of the taxes that are included in it, and returns how much of those the guests pay.
    std::int64_t take_included_out_of(PricedLine& line) {
        const auto all_shares = find_shares_in(line.code);
        if (all_shares == 0) return 0;
        const auto gross = std::exchange(line.amount, fraction_of(line.amount, net_share, net_share + all_shares));
        auto rest = gross - line.amount;
        auto shares_left = all_shares;
        std::int64_t paid = 0;
        for (auto& due : due_) {
            if (due.share == 0) continue;
            shares_left -= due.share;
            // The last tax takes the rest, so that the parts add up to the price.
            const auto part = shares_left == 0 ? rest : std::min(rest, fraction_of(line.amount, due.share, net_share));
            const auto their_part = paid_part_of(part, 1, 1, *due.tax);
            rest -= part;
            due.included += their_part;
            paid += their_part;
        }
        return paid;
    }

    /// Appends a line for each tax. The lines before must be net.
    void add_lines(PricedNight& priced) const {
        for (const auto& due : due_) {
            const auto amount = due.tax->included ? due.included : added_tax(*due.tax, priced);
            priced.lines.push_back({.kind = ChargeKind::tax, .code = due.tax->code, .amount = amount});
        }
    }

private:
    /// A tax that holds on this night.
    struct Due {
        const Tax* tax;
        /// What the guests pay of it within the prices.
        std::int64_t included;
        /// Its part of the line that is being made net.
        __int128 share;
    };

    /// The net price's share of a price. It is fine enough to be exact for a tax on a tax on a tax.
    static constexpr __int128 net_share = 1'000'000'000'000'000;

    /// Sets each included tax's share of that line's price, and returns their sum.
    __int128 find_shares_in(std::string_view code) {
        __int128 sum = 0;
        for (auto& due : due_) {
            if (!due.tax->included) continue;
            const auto& on = due.tax->on;
            const auto rate = due.tax->percent->thousandths;
            __int128 taxes_in_base = 0;
            for (const auto& earlier : std::span(due_.data(), &due)) {
                if (earlier.share > 0 && has_code(on, earlier.tax->code)) taxes_in_base += earlier.share;
            }
            due.share = has_code(on, code) ? net_share / Percent::whole * rate : 0;
            if (taxes_in_base > 0) due.share += taxes_in_base * rate / Percent::whole;
            sum += due.share;
        }
        return sum;
    }

    [[nodiscard]] int payers_of(const Tax& tax) const {
        if (tax.residents_only && !payers_.are_residents) return 0;
        return tax.min_age ? payers_.guests.at_least(*tax.min_age, payers_.ages) : payers_.guests.persons();
    }

    /// That fraction of an amount, less the part of the guests who do not pay the tax.
    [[nodiscard]] std::int64_t paid_part_of(std::int64_t amount, std::int64_t numerator, std::int64_t denominator,
                                            const Tax& tax) const {
        return fraction_of(amount, __int128{numerator} * payers_of(tax), __int128{denominator} * persons());
    }

    /// An imported stay may have no guests.
    [[nodiscard]] std::int64_t persons() const { return std::max(payers_.guests.persons(), 1); }

    [[nodiscard]] std::int64_t added_tax(const Tax& tax, const PricedNight& priced) const {
        if (tax.percent) {
            std::int64_t base = 0;
            for (const auto& line : priced.lines) base += has_code(tax.on, line.code) ? line.amount : 0;
            return paid_part_of(base, tax.percent->thousandths, Percent::whole, tax);
        }
        const int payers = payers_of(tax);
        if (!night_.list_price || payers == 0) return 0;
        auto each = tax.amount.value_or(Money{}).minor;
        for (const auto& band : tax.bands) {
            if (priced.lines.front().amount >= band.from.minor * persons()) each = band.amount.minor;
        }
        return each * (tax.per == TaxUnit::person ? payers : payers_.rooms);
    }

    const NightToPrice& night_;
    const Payers& payers_;
    boost::container::static_vector<Due, max_rules> due_;
};

}  // namespace

PricedNight price_night(const NightToPrice& night, const Payers& payers) {
    PricedNight priced;
    NightTaxes taxes(night, payers);
    if (night.list_price) {
        PricedLine room{ChargeKind::room, room_code, discounted_price(*night.list_price, night.discount)};
        const auto included = taxes.take_included_out_of(room);
        priced.room_price = room.amount + included;
        priced.lines.push_back(room);
    }
    for (const auto* extra : night.extras) {
        PricedLine line{ChargeKind::extra, extra->code, price_of_extra(*extra, payers.guests)};
        taxes.take_included_out_of(line);
        priced.lines.push_back(line);
    }
    taxes.add_lines(priced);
    return priced;
}

}  // namespace posada
