#include "domain/desk/item.hpp"

#include <map>

#include "domain/pricing/night.hpp"
#include "domain/unicode.hpp"

namespace posada {
namespace {

/// How sure it is that a tax is VAT.
enum class VatSign : std::uint8_t { none, included, named, stated };

VatSign vat_sign_of(const Tax& tax) {
    if (tax.vat) return *tax.vat ? VatSign::stated : VatSign::none;
    if (!tax.percent || tax.min_age || tax.max_nights) return VatSign::none;
    const auto code = ascii_lower(tax.code);
    const auto starts_code = [&](std::string_view word) { return code.starts_with(word); };
    constexpr std::array<std::string_view, 7> words{"vat", "iva", "tva", "gst", "mwst", "ust", "btw"};
    if (std::ranges::any_of(words, starts_code)) return VatSign::named;
    return tax.included ? VatSign::included : VatSign::none;
}

/// That night's VAT, the surest first. Being included in prices is a sign only where no tax has a better one.
std::vector<const Tax*> vats_among(std::span<const Tax> taxes, Date night) {
    const auto is_named = [](const Tax& tax) { return vat_sign_of(tax) >= VatSign::named; };
    const auto least = std::ranges::any_of(taxes, is_named) ? VatSign::named : VatSign::included;
    std::vector<const Tax*> vats;
    for (const auto& tax : taxes) {
        if (tax.holds_on(night) && vat_sign_of(tax) >= least) vats.push_back(&tax);
    }
    std::ranges::stable_sort(vats, std::greater{}, [](const Tax* tax) { return vat_sign_of(*tax); });
    return vats;
}

/// An item before it is known which VAT is on it.
struct TaxedItem {
    Item item;
    /// The code by which a tax's `on` names it.
    std::string_view taxed_as;
    /// The taxes that it was sold under.
    std::span<const Tax> taxes;
    /// The night's place in its stay, from 0.
    int number = 0;
    bool are_residents = true;

    /// Whether that tax is due on it from the guests as they are now.
    [[nodiscard]] bool owes(std::string_view code) const {
        return std::ranges::any_of(taxes, [&](const Tax& tax) {
            return tax.code == code && tax.is_due_on(item.date, number) && has_code(tax.on, taxed_as) &&
                   (are_residents || !tax.residents_only);
        });
    }
};

/// A guest who is exempt from a tax has no charge for it. But a day has one charge for each code, and that may be all
/// for something else, which was sold under other rules.
bool was_charged(const Tax& tax, const TaxedItem& taxed, std::span<const TaxedItem> same_day) {
    const auto is_its_charge = [&](const TaxedItem& each) {
        return each.item.kind == ItemKind::tax && each.item.code == tax.code;
    };
    const auto owes_it = [&](const TaxedItem& each) { return each.owes(tax.code); };
    return std::ranges::any_of(same_day, is_its_charge) && (owes_it(taxed) || std::ranges::none_of(same_day, owes_it));
}

/// An invoice's line has one rate of VAT, so any second one counts as a levy. It is null if the line has none.
const Tax* vat_on(const TaxedItem& taxed, std::span<const TaxedItem> same_day) {
    for (const auto* tax : vats_among(taxed.taxes, taxed.item.date)) {
        if (tax->code == taxed.taxed_as) return nullptr;
        if (has_code(tax->on, taxed.taxed_as) && (tax->percent == Percent{} || was_charged(*tax, taxed, same_day)))
            return tax;
    }
    return nullptr;
}

/// What one VAT was charged on, by rate. There are several if an extra was added after the rate had changed.
using BaseByRate = std::map<Percent, Money>;

void add_vat(Items& items, Item vat, const BaseByRate& bases, Currency currency) {
    vat.is_vat = true;
    auto rest = vat.amount;
    for (const auto& [rate, base] : bases) {
        vat.vat_percent = rate;
        const bool is_last = rate == bases.rbegin()->first;
        vat.amount = is_last ? rest : std::min(rest, base.scaled(rate.thousandths, Percent::whole, currency));
        rest -= vat.amount;
        if (vat.amount.minor != 0) items.push_back(vat);
    }
}

/// Appends the items of one day, each with its rate of VAT.
void add_with_vat(Items& items, std::span<TaxedItem> day, Currency currency) {
    std::map<std::string_view, BaseByRate> bases;
    for (auto& taxed : day) {
        const auto* vat = vat_on(taxed, day);
        if (vat == nullptr) continue;
        taxed.item.vat_percent = vat->percent;
        bases[vat->code][*vat->percent] += taxed.item.amount;
    }
    for (const auto& taxed : day) {
        const auto& item = taxed.item;
        if (item.kind == ItemKind::tax && bases.contains(item.code)) {
            add_vat(items, item, bases.at(item.code), currency);
        } else {
            items.push_back(item);
        }
    }
}

/// An extra that was added later has the tariff of that time.
const Tariff& tariff_of(const Charge& charge, const Sale& sale, const SoldNight& night) {
    for (const int index : night.extras) {
        if (const auto& extra = sale.extras.at(index); charge.kind == ChargeKind::extra && extra.code == charge.code)
            return sale.tariffs.at(extra.tariff);
    }
    return sale.tariffs.at(night.tariff);
}

TaxedItem taxed_item_of(const Charge& charge, const Sale& sale, int number) {
    const auto& night = sale.nights.at(number);
    const auto& tariff = tariff_of(charge, sale, night);
    TaxedItem taxed{.item = {.code = charge.code, .date = charge.date, .amount = charge.amount},
                    .taxed_as = room_code,
                    .taxes = tariff.taxes,
                    .number = number,
                    .are_residents = lives_in(tariff.country, sale.residence)};
    if (charge.kind == ChargeKind::room) return taxed;
    taxed.item.kind = charge.kind == ChargeKind::extra ? ItemKind::extra : ItemKind::tax;
    taxed.item.description = sale.name_of(charge, night);
    taxed.taxed_as = charge.code;
    return taxed;
}

Items fee_of(const Booking& booking) {
    if (booking.cost().minor == 0) return {};
    return {{.kind = ItemKind::fee,
             .description = booking.status == Status::no_show ? "No-show fee" : "Cancellation fee",
             .date = booking.check_in,
             .amount = booking.cost()}};
}

}  // namespace

Money total_of(const Items& items, Currency currency) {
    auto total = Money::zero(currency);
    for (const auto& item : items) total += item.amount;
    return total;
}

Items reversed(Items items) {
    for (auto& item : items) item.amount = -item.amount;
    return items;
}

Items difference(const Items& after, const Items& before) {
    const auto comes_first = [](const Item& one, const Item& other) {
        return std::tie(one.line_id, one.date, one.kind, one.code, one.vat_percent, one.is_vat) <
               std::tie(other.line_id, other.date, other.kind, other.code, other.vat_percent, other.is_vat);
    };
    std::map<Item, Money, decltype(comes_first)> sums;
    for (const auto& item : after) sums[item] += item.amount;
    for (const auto& item : before) sums[item] -= item.amount;
    Items items;
    for (const auto& [item, amount] : sums) {
        if (amount.minor != 0) items.emplace_back(item).amount = amount;
    }
    return items;
}

Items items_of(const Booking& booking) {
    if (!takes_rooms(booking.status)) return fee_of(booking);
    const auto sale = booking.sale_or_plain();
    std::map<Date, std::vector<TaxedItem>> by_night;
    for (const auto& charge : sale.charges) {
        const auto number = static_cast<int>((charge.date - booking.check_in).count());
        by_night[charge.date].push_back(taxed_item_of(charge, sale, number));
    }
    Items items;
    for (auto& [date, night] : by_night) add_with_vat(items, night, booking.currency);
    return items;
}

Items with_taxes(const DeskSale& sold, const LodgingDetails& lodging, const Booking& booking) {
    const auto& item = sold.item;
    const bool is_allowance = item.amount.minor < 0;
    const Extra thing{.code = sold.taxed_as, .price = is_allowance ? -item.amount : item.amount};
    const std::array things{&thing};
    const auto sale = booking.sale_or_plain();
    const auto number = static_cast<int>((booking.night_nearest(item.date) - booking.check_in).count());
    const bool are_residents = lives_in(lodging.country, sale.residence);
    // An amount that staff have typed is for this guest, so it has no tax in it that they do not pay.
    std::vector<Tax> taxes = lodging.taxes;
    if (item.kind == ItemKind::other && !are_residents)
        std::erase_if(taxes, [](const Tax& tax) { return tax.residents_only; });
    const auto priced = price_night(
        {.date = item.date, .number = number, .extras = things, .taxes = taxes},
        {.guests = booking.guests, .ages = sale.ages, .rooms = booking.rooms, .are_residents = are_residents});
    std::vector<TaxedItem> parts;
    for (const auto& line : priced.lines) {
        auto part = item;
        part.amount.minor = line.amount;
        if (line.kind == ChargeKind::tax) {
            if (line.amount == 0) continue;
            const auto is_it = [&](const Tax& tax) { return tax.code == line.code && tax.holds_on(item.date); };
            part.kind = ItemKind::tax;
            part.code = line.code;
            part.description = std::ranges::find_if(lodging.taxes, is_it)->name;
            part.quantity.reset();
        }
        parts.push_back({.item = std::move(part),
                         .taxed_as = line.code,
                         .taxes = lodging.taxes,
                         .number = number,
                         .are_residents = are_residents});
    }
    Items items;
    add_with_vat(items, parts, booking.currency);
    return is_allowance ? reversed(std::move(items)) : items;
}

}  // namespace posada
