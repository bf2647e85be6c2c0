#include "workflows/imports/files/instalments.hpp"

#include <unordered_map>

#include "domain/unicode.hpp"
#include "workflows/imports/files/header.hpp"
#include "workflows/imports/files/numbers.hpp"
#include "workflows/imports/files/words.hpp"

namespace posada::importing {
namespace {

/// No currency has more.
constexpr int summed_decimals = 4;

struct Instalments {
    std::int64_t first_row = 0;
    int count = 0;
    Money sum{.decimals = summed_decimals};
    /// What all of them must agree in.
    std::string terms;
    std::string flaw;
};

std::string texts_of(const Sheet& sheet, const Row& row, std::initializer_list<Field> fields) {
    std::string texts;
    for (const auto field : fields) texts += sheet.cell(row, field).text + '\n';
    return texts;
}

/// It is empty for a row that is no instalment of a known reservation.
std::string reservation_paid_by(const Sheet& sheet, const Row& row) {
    const bool pays = read_entry(sheet.cell(row, Field::entry_type).text) == Entry::reservation;
    if (!pays || sheet.cell(row, Field::reference).text.empty()) return {};
    return texts_of(sheet, row, {Field::reference, Field::lodging});
}

void add_instalment(const Sheet& sheet, const Row& row, Instalments& all) {
    const auto amount = sheet.cell(row, Field::total);
    const auto terms = texts_of(sheet, row, {Field::check_in, Field::check_out, Field::nights, Field::currency}) +
                       currency_named_in(amount.text).transform(to_text<Currency>).value_or("");
    if (all.count++ == 0) all = {.first_row = row.number, .count = 1, .terms = terms};
    const auto number = read_number(amount, sheet.decimal);
    const auto part = number && row.flaw.empty() ? number->with_decimals(summed_decimals) : std::nullopt;
    if (!part || __builtin_add_overflow(all.sum.minor, part->minor, &all.sum.minor)) {
        all.flaw = fmt::format("has an instalment in row {} whose amount cannot be read", row.number);
    } else if (terms != all.terms) {
        all.flaw = fmt::format("has an instalment in row {} with other dates or another currency", row.number);
    }
}

void put_sum(const Sheet& sheet, const Instalments& all, Row& row) {
    if (!all.flaw.empty()) row.flaw = all.flaw;
    if (!row.flaw.empty()) return;
    const auto currency = currency_named_in(sheet.cell(row, Field::total).text);
    row.cells.resize(std::max(row.cells.size(), sheet.table.columns.size()));
    const auto& columns = sheet.mapping[Field::total].columns;
    for (const auto column : columns) row.cells[column] = {};
    if (columns.empty()) return;
    // Its four decimals cannot be mistaken for a group of thousands.
    row.cells[columns.front()] = {.text = fmt::format("{} {}", all.sum.text(), currency ? currency->text() : "")};
}

}  // namespace

Result<Rows> with_instalments_summed(const Sheet& sheet) {
    const auto reservations = std::make_shared<std::unordered_map<std::string, Instalments>>();
    TRY(sheet.table.rows([&](Row& row) -> Result<bool> {
        if (const auto key = reservation_paid_by(sheet, row); !key.empty())
            add_instalment(sheet, row, (*reservations)[key]);
        return true;
    }));
    return [sheet, reservations](const RowSink& sink) {
        return sheet.table.rows([&](Row& original) {
            auto row = original;
            const auto type = sheet.cell(row, Field::entry_type).text;
            const auto found = reservations->find(reservation_paid_by(sheet, row));
            if (read_entry(type) == Entry::other) {
                row.non_data_kind = fmt::format("a transaction of the type {}", quotable(type));
            } else if (found != reservations->end() && found->second.first_row != row.number) {
                row.non_data_kind = "a further instalment, which is in its reservation's total,";
            } else if (found != reservations->end() && found->second.count > 1) {
                put_sum(sheet, found->second, row);
            }
            return sink(row);
        });
    };
}

}  // namespace posada::importing
