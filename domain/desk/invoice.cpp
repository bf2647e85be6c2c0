#include "domain/desk/invoice.hpp"

#include "domain/unicode.hpp"

namespace posada {
namespace {

bool is_next_night_of(const InvoiceLine& line, const Item& item) {
    return line.kind == item.kind && line.code == item.code && line.description == item.description &&
           line.vat_percent == item.vat_percent && line.to + Days(1) == item.date &&
           line.amount.minor == item.amount.minor * line.quantity;
}

InvoiceLine invoice_line_of(const Item& item) {
    return {.kind = item.kind,
            .code = item.code,
            .description = item.description,
            .from = item.date,
            .to = item.date,
            .quantity = std::abs(item.quantity.value_or(1)),
            .amount = item.amount,
            .vat_percent = item.vat_percent};
}

void add_night(std::vector<InvoiceLine>& lines, const Item& item) {
    const auto run = std::ranges::find_if(lines, [&](const InvoiceLine& line) { return is_next_night_of(line, item); });
    if (run == lines.end()) {
        lines.push_back(invoice_line_of(item));
        return;
    }
    run->to = item.date;
    ++run->quantity;
    run->amount += item.amount;
}

void add_tax(std::vector<InvoiceTax>& taxes, const Item& item) {
    const bool is_vat = item.is_vat.has_value();
    const auto same = std::ranges::find_if(taxes, [&](const InvoiceTax& tax) {
        return tax.code == item.code && tax.is_vat == is_vat && tax.vat_percent == item.vat_percent;
    });
    if (same != taxes.end()) {
        same->amount += item.amount;
    } else {
        taxes.push_back({item.code, item.description, item.amount, is_vat, item.vat_percent});
    }
}

}  // namespace

Parsed<InvoiceNumber> InvoiceNumber::parse(std::string_view text) {
    const auto parts = split(text, '-');
    const auto year = parse_integer<int>(parts.front());
    const auto count = parse_integer<int>(parts.back());
    if (parts.size() != 2 || !year || !count) return must("be a year and a number, such as 2030-1");
    return InvoiceNumber{.year = *year, .count = *count};
}

std::string InvoiceNumber::text() const {
    return fmt::format("{}-{}", year, count);
}

void Invoice::set_items(const Items& items) {
    std::vector<InvoiceLine> of_desk;
    for (const auto& item : items) {
        if (item.kind == ItemKind::tax) {
            add_tax(taxes, item);
        } else if (item.line_id) {
            of_desk.push_back(invoice_line_of(item));
        } else {
            add_night(lines, item);
        }
    }
    std::ranges::move(of_desk, std::back_inserter(lines));
}

}  // namespace posada
