#include "workflows/invoices/invoice_sheet.hpp"

#include <unicode/locid.h>

#include <algorithm>
#include <map>

#include "domain/unicode.hpp"
#include "workflows/invoices/bill.hpp"
#include "workflows/invoices/phrases.hpp"

namespace posada::invoicing {
namespace {

Paragraph styled(std::string_view text, Style style = Style::plain) {
    return {.text = std::string(text), .style = style};
}

Row row_of(std::initializer_list<std::string_view> texts, Decoration decoration) {
    Row row{.decoration = decoration};
    const auto style = decoration == Decoration::shaded ? Style::strong : Style::plain;
    for (const auto text : texts) row.cells.push_back({styled(text, style)});
    return row;
}

/// A figure that was split over two lines would be misread.
Column figures(int width) {
    return {.width = width, .align = Align::right, .wraps = false};
}

std::string han_language_of(const Invoice& invoice) {
    static const std::map<std::string_view, std::string_view> by_country{
        {"CN", "zh-cn"}, {"HK", "zh-hk"}, {"JP", "ja"}, {"KR", "ko"}, {"MO", "zh-hk"}, {"TW", "zh-tw"}};
    for (const auto country : {invoice.buyer ? invoice.buyer->country : invoice.country, invoice.country}) {
        if (by_country.contains(country.text())) return std::string(by_country.at(country.text()));
    }
    return "zh-cn";
}

class SheetWriter {
public:
    explicit SheetWriter(const Invoice& invoice)
        : invoice_(invoice), bill_(bill_of(invoice)), phrases_(phrases_in(invoice.language)) {}

    [[nodiscard]] Sheet sheet() const {
        return {.title = title(),
                .date = invoice_.issued_on,
                .han_language = han_language_of(invoice_),
                .page_label = std::string(phrases_.page),
                .tables = {letterhead(), parties(), lines(), vat_summary(), totals()}};
    }

private:
    std::string title() const {
        return fmt::format("{} {}", invoice_.reverses ? phrases_.credit_note : phrases_.invoice,
                           invoice_.number.text());
    }

    std::string figure(Money amount) const {
        auto text = amount.text();
        std::ranges::replace(text, '.', phrases_.decimal_mark);
        const std::size_t sign = amount.minor < 0 ? 1 : 0;
        for (auto end = std::min(text.find(phrases_.decimal_mark), text.size()); end > sign + 3; end -= 3) {
            text.insert(end - 3, 1, phrases_.thousands_mark);
        }
        return text;
    }

    std::string rate(std::optional<Percent> percent) const {
        auto text = percent ? percent->text() + "%" : std::string(phrases_.exempt);
        std::ranges::replace(text, '.', phrases_.decimal_mark);
        return text;
    }

    std::string day(Date date) const {
        const std::chrono::year_month_day parts(date);
        return fmt::format("{} {} {}", unsigned{parts.day()}, phrases_.months.at(unsigned{parts.month()} - 1),
                           int{parts.year()});
    }

    std::string days(Date first, Date last) const {
        if (first == last) return day(first);
        auto start = day(first);
        if (month_of(first) == month_of(last)) return fmt::format("{}–{}", split(start, ' ').front(), day(last));
        if (start.ends_with(split(day(last), ' ').back())) start.erase(start.rfind(' '));
        return fmt::format("{} – {}", start, day(last));
    }

    Table letterhead() const {
        const Cell lodging{
            styled(invoice_.lodging_name, Style::title),
            styled(fmt::format("{}: {}", phrases_.stay, days(invoice_.stay.check_in, invoice_.stay.check_out)))};
        Cell document{styled(title(), Style::title),
                      styled(fmt::format("{}: {}", phrases_.issued_on, day(invoice_.issued_on))),
                      styled(fmt::format("{}: {}", phrases_.currency, invoice_.currency.text()))};
        if (const auto& reversed = invoice_.reverses) {
            document.push_back(
                styled(fmt::format(fmt::runtime(phrases_.reverses), reversed->number.text(), day(reversed->issued_on)),
                       Style::strong));
        }
        return {.columns = {{50}, {50, Align::right}}, .rows = {{{lodging, document}, Decoration::ruled}}};
    }

    Cell party(std::string_view role, const Buyer& who) const {
        Cell cell{styled(role, Style::label), styled(who.name, Style::strong)};
        for (const auto line : split(who.address, '\n')) {
            if (!trim(line).empty()) cell.push_back(styled(trim(line)));
        }
        icu::UnicodeString country;
        icu::Locale("", std::string(who.country.text()).c_str()).getDisplayCountry(phrases_.locale, country);
        country.toUTF8String(cell.emplace_back().text);
        if (who.tax_id) cell.push_back(styled(fmt::format("{}: {}", phrases_.tax_id, *who.tax_id)));
        return cell;
    }

    Table parties() const {
        const auto& seller = invoice_.seller;
        const auto from = party(phrases_.seller, {seller.name, seller.address, invoice_.country, seller.tax_id});
        const auto to = invoice_.buyer ? party(phrases_.buyer, *invoice_.buyer)
                                       : Cell{styled(phrases_.buyer, Style::label), styled(phrases_.buyer_erased)};
        return {.columns = {{50}, {50}}, .rows = {{{from, to}}}};
    }

    Table lines() const {
        Table table{.columns = {{41}, {16, Align::left, false}, figures(7), figures(12), figures(10), figures(14)},
                    .heading = row_of({phrases_.description, phrases_.dates, phrases_.quantity, phrases_.unit_price,
                                       phrases_.vat, phrases_.amount},
                                      Decoration::shaded)};
        for (const auto& line : bill_.lines) {
            // A levy is one sum, for which the invoice has no dates or quantity.
            const bool is_levy = line.kind == ItemKind::tax;
            const auto price = is_levy ? std::nullopt : unit_price_of(line);
            table.rows.push_back(row_of({line.description, is_levy ? "" : days(line.from, line.to),
                                         is_levy ? "" : std::to_string(line.quantity), price ? figure(*price) : "",
                                         rate(line.vat_percent), figure(line.amount)},
                                        Decoration::ruled));
        }
        return table;
    }

    Table vat_summary() const {
        Table table{
            .columns = {{54}, figures(10), figures(22), figures(14)},
            .heading = row_of({phrases_.vat_summary, phrases_.rate, phrases_.base, phrases_.vat}, Decoration::shaded)};
        for (const auto& group : bill_.groups) {
            const auto unnamed = group.percent ? phrases_.vat : phrases_.exemption_reason;
            table.rows.push_back(
                row_of({group.name.empty() ? unnamed : group.name, group.percent ? rate(group.percent) : "",
                        figure(group.base), figure(group.vat)},
                       Decoration::ruled));
        }
        return table;
    }

    Table totals() const {
        Table table{.columns = {{32}, figures(18)}};
        const auto add = [&](std::string_view name, Money amount, Decoration decoration = Decoration::none) {
            const auto unit = decoration == Decoration::shaded ? fmt::format("{} ", invoice_.currency.text()) : "";
            table.rows.push_back(row_of({name, unit + figure(amount)}, decoration));
        };
        add(phrases_.net, bill_.net);
        if (bill_.levies.minor != 0) add(phrases_.levies, bill_.levies);
        add(phrases_.vat, bill_.vat);
        add(phrases_.total, invoice_.total, Decoration::shaded);
        if (invoice_.reverses) return table;
        add(phrases_.paid, invoice_.paid);
        add(phrases_.due, invoice_.total - invoice_.paid, Decoration::shaded);
        return table;
    }

    const Invoice& invoice_;
    Bill bill_;
    const Phrases& phrases_;
};

}  // namespace

Sheet sheet_of(const Invoice& invoice) {
    return SheetWriter(invoice).sheet();
}

}  // namespace posada::invoicing
