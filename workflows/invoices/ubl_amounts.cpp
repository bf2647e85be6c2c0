#include "workflows/invoices/ubl_amounts.hpp"

#include <algorithm>

namespace posada::invoicing {
namespace {

constexpr int ubl_decimals = 2;
constexpr Money one_unit{.minor = 1};

Money magnitude_of(Money amount) {
    return amount.minor < 0 ? -amount : amount;
}

/// The group's rate applied to its base, rounded half away from zero.
Money vat_on_base(const VatGroup& group, int decimals) {
    const auto base = *magnitude_of(group.base).with_decimals(decimals);
    const auto product = static_cast<__int128>(base.minor) * group.percent.value_or(Percent{}).thousandths;
    const Money vat{.minor = static_cast<std::int64_t>((product + (Percent::whole / 2)) / Percent::whole),
                    .decimals = decimals};
    return group.base.minor < 0 ? -vat : vat;
}

/// The rules allow less than one unit of the currency between the two, and no VAT at all at a rate of zero.
bool is_within_tolerance(const VatGroup& group) {
    if (group.percent.value_or(Percent{}) == Percent{}) return group.vat.minor == 0;
    return magnitude_of(group.vat - vat_on_base(group, ubl_decimals)) < one_unit;
}

/// Each night of each line can be a minor unit off. A larger difference is not rounding, and must not be called so.
Money most_rounding_in(const VatGroup& group, const Bill& bill) {
    const auto lines = std::ranges::count(bill.lines, group.percent, &InvoiceLine::vat_percent);
    return {.minor = lines * Stay::max_nights, .decimals = group.vat.decimals};
}

Result<> restate(Money& amount, const Invoice& invoice) {
    const auto exact = amount.with_decimals(std::min(invoice.currency.decimals(), ubl_decimals));
    if (!exact) {
        return invalid("format", fmt::format("cannot be ubl, because EN 16931 allows two decimals and the invoice has "
                                             "an amount of {} {}",
                                             amount.text(), invoice.currency.text()));
    }
    amount = invoice.reverses ? -*exact : *exact;
    return {};
}

Result<> fit_vat(VatGroup& group, UblAmounts& amounts, int decimals) {
    const auto percent = group.percent.value_or(Percent{});
    if (!is_within_tolerance(group)) {
        const auto computed = vat_on_base(group, decimals);
        const auto difference = group.vat - computed;
        if (magnitude_of(difference) > most_rounding_in(group, amounts.bill)) {
            return invalid("format", fmt::format("cannot be ubl, because the invoice's VAT of {} is not {}% of {}",
                                                 group.vat.text(), percent.text(), group.base.text()));
        }
        group.vat = computed;
        amounts.bill.vat -= difference;
        amounts.rounding = amounts.rounding.value_or(Money{}) + difference;
    }
    // The rules round the rate to a whole number to see whether it is zero, and then the VAT too.
    const Money half{.minor = 5, .decimals = 1};
    if (percent.thousandths < Percent::of(1).thousandths / 2 && magnitude_of(group.vat) >= half) {
        return invalid("format", "cannot be ubl, because EN 16931 allows no VAT at a rate below 0.5%");
    }
    return {};
}

}  // namespace

Result<UblAmounts> ubl_amounts_of(Invoice invoice) {
    for (auto& line : invoice.lines) TRY(restate(line.amount, invoice));
    for (auto& tax : invoice.taxes) TRY(restate(tax.amount, invoice));
    TRY(restate(invoice.total, invoice));
    TRY(restate(invoice.paid, invoice));
    UblAmounts amounts{.bill = bill_of(invoice), .total = invoice.total, .paid = invoice.paid};
    for (auto& group : amounts.bill.groups) TRY(fit_vat(group, amounts, invoice.total.decimals));
    return amounts;
}

}  // namespace posada::invoicing
