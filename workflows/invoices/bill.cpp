#include "workflows/invoices/bill.hpp"

#include <algorithm>

#include "domain/unicode.hpp"
#include "workflows/invoices/phrases.hpp"

namespace posada::invoicing {
namespace {

std::string description_of(const InvoiceLine& line, const Phrases& phrases) {
    if (line.kind == ItemKind::fee) return std::string(phrases.fee);
    const auto name = trim(line.description).empty() ? line.code : line.description;
    if (line.kind == ItemKind::room) return fmt::format("{}: {}", phrases.room, name);
    return name.empty() ? std::string(phrases.other) : name;
}

InvoiceLine line_for_tax(const InvoiceTax& tax, Money amount, Stay stay) {
    return {.kind = ItemKind::tax,
            .code = tax.code,
            .description = tax.name,
            .from = stay.check_in,
            .to = stay.last_night(),
            .amount = amount,
            .vat_percent = tax.vat_percent};
}

}  // namespace

Bill bill_of(const Invoice& invoice) {
    const Money zero{.decimals = invoice.total.decimals};
    Bill bill{.net = zero, .levies = zero, .vat = zero};
    const auto group_at = [&](std::optional<Percent> percent) {
        return std::ranges::find(bill.groups, percent, &VatGroup::percent);
    };
    const auto add_line = [&](InvoiceLine line) {
        if (group_at(line.vat_percent) == bill.groups.end()) bill.groups.push_back({line.vat_percent, "", zero, zero});
        group_at(line.vat_percent)->base += line.amount;
        (line.kind == ItemKind::tax ? bill.levies : bill.net) += line.amount;
        line.description = description_of(line, phrases_in(invoice.language));
        bill.lines.push_back(std::move(line));
    };

    for (const auto& line : invoice.lines) add_line(line);
    for (const auto& tax : invoice.taxes) {
        if (!tax.is_vat) add_line(line_for_tax(tax, tax.amount, invoice.stay));
    }
    for (const auto& tax : invoice.taxes) {
        if (!tax.is_vat) continue;
        // A change to a stay can leave a cent of VAT to bill, and nothing else at its rate.
        if (group_at(tax.vat_percent) == bill.groups.end()) add_line(line_for_tax(tax, zero, invoice.stay));
        auto& group = *group_at(tax.vat_percent);
        if (group.name.empty()) group.name = tax.name;
        group.vat += tax.amount;
        bill.vat += tax.amount;
    }
    std::ranges::sort(bill.groups, {}, &VatGroup::percent);
    return bill;
}

std::optional<Money> unit_price_of(const InvoiceLine& line) {
    if (line.amount.minor % line.quantity != 0) return std::nullopt;
    return Money{.minor = line.amount.minor / line.quantity, .decimals = line.amount.decimals};
}

}  // namespace posada::invoicing
