#include "workflows/imports/files/sheet.hpp"

#include <algorithm>
#include <set>

#include "domain/unicode.hpp"
#include "workflows/imports/files/cell_text.hpp"
#include "workflows/imports/files/dates.hpp"
#include "workflows/imports/files/header.hpp"
#include "workflows/imports/files/numbers.hpp"
#include "workflows/imports/files/words.hpp"

namespace posada::importing {
namespace {

/// Collects what the values reveal about the file's conventions.
class Evidence {
public:
    void gather(const Sheet& sheet, const Row& row) {
        for (const auto field : {Field::check_in, Field::check_out, Field::booked_at, Field::status_at}) {
            if (sheet.dates || sheet.mapping[field].columns.empty()) continue;
            if (const auto order = order_shown_by(sheet.cell(row, field).text)) orders_.insert(*order);
        }
        const auto amount = sheet.kind == Kind::lodgings ? Field::price : Field::total;
        if (const auto cell = sheet.cell(row, amount); !cell.exact && !sheet.mapping[amount].value) {
            if (const auto mark = mark_shown_by(cell.text)) marks_.insert(*mark);
        }
        if (const auto category = sheet.cell(row, Field::category).text; !category.empty()) {
            ++categories_;
            if (read_stars(category)) ++starred_categories_;
        }
    }

    void apply_to(Sheet& sheet) const {
        if (!sheet.dates && orders_.size() == 1) sheet.dates = *orders_.begin();
        if (!sheet.decimal && marks_.size() == 1) sheet.decimal = *marks_.begin();
        // In an official register, a lodging's "category" is its stars and not its spot's category.
        auto& category = sheet.mapping[Field::category];
        auto& stars = sheet.mapping[Field::stars];
        const bool starred = starred_categories_ > 0 && starred_categories_ * 10 >= categories_;
        if (starred && !category.chosen && !header_has(sheet, category, "spot") &&
            !header_has(sheet, category, "ies")) {
            if (!stars.chosen && (!stars.exists() || !names_stars(sheet, stars))) stars = category;
            category = {};
        }
        sheet.stars_among_classes = !stars.columns.empty() && !names_stars(sheet, stars);
    }

private:
    static bool header_has(const Sheet& sheet, const Source& source, std::string_view part) {
        return fold(sheet.table.columns[source.columns.front()]).contains(part);
    }
    static bool names_stars(const Sheet& sheet, const Source& source) {
        return header_has(sheet, source, "star") || header_has(sheet, source, "estrel");
    }

    std::set<DateOrder> orders_;
    std::set<DecimalMark> marks_;
    std::int64_t categories_ = 0;
    std::int64_t starred_categories_ = 0;
};

Result<> check_required_columns(const Sheet& sheet) {
    if (sheet.table.columns.empty()) return {};
    auto required = std::vector{Field::name};
    if (sheet.kind == Kind::reservations) {
        const auto end = sheet.mapping[Field::nights].exists() ? Field::nights : Field::check_out;
        required = {Field::check_in, end, Field::total};
    }
    std::vector<std::string_view> missing;
    for (const auto field : required) {
        if (!sheet.mapping[field].exists()) missing.push_back(name_of(field));
    }
    if (missing.empty()) return {};
    return unreadable(fmt::format("has no column that is known as {}; say which with --map {}=COLUMN",
                                  fmt::join(missing, " or "), missing.front()));
}

/// Whether the row taken as the header is really data. Reports quote the header, and must not quote a guest's row.
bool is_data_and_no_header(const Table& table, const HeaderWeight& weight) {
    if (table.format != Format::csv && table.format != Format::xlsx) return false;
    const auto is_value = [](const std::string& text) {
        return (text.contains('@') && text.contains('.')) || read_moment(text, DateOrder::dmy) ||
               read_moment(text, DateOrder::mdy);
    };
    const auto known = std::ranges::count_if(table.columns, [&](const auto& text) { return weight(text) > 0; });
    return known < 3 && std::ranges::any_of(table.columns, is_value);
}

bool is_footnote(std::string_view text) {
    const auto label = words_of(text.substr(0, text.find(':')));
    return text.starts_with("(*") || text.starts_with("* ") || text.starts_with("** ") || text.starts_with("# ") ||
           (text.contains(':') && is_among(label, "fuente|source|nota|notas|note|notes|actualizado|updated"));
}

}  // namespace

Result<Sheet> Sheet::open(Kind kind, const File& file, const Options& options) {
    const auto weight = header_weight(kind, options);
    auto table = TRY(open_table(file, options, weight));
    if (is_data_and_no_header(table, weight)) {
        return unreadable("has no header: add a row that names the columns, or say which it is with --header-row");
    }
    auto mapping = TRY(Mapping::make(kind, table.columns, options));
    Sheet sheet{.kind = kind,
                .table = std::move(table),
                .mapping = std::move(mapping),
                .dates = options.dates,
                .decimal = options.decimal};
    for (const auto column : sheet.mapping[kind == Kind::lodgings ? Field::price : Field::total].columns) {
        sheet.currency = currency_named_in(sheet.table.columns[column]);
    }
    return sheet;
}

Result<> Sheet::scan(const std::function<Result<>(std::int64_t)>& watch) {
    Evidence evidence;
    rows = 0;
    TRY(table.rows([&](Row& row) -> Result<bool> {
        if (is_blank(row)) return true;
        if (++rows > max_rows) return oversized("has more than a million rows");
        if (rows % 1024 == 0) TRY(watch(rows));
        if (row.flaw.empty()) evidence.gather(*this, row);
        return true;
    }));
    evidence.apply_to(*this);
    return check_required_columns(*this);
}

Cell Sheet::cell(const Row& row, Field field) const {
    const auto& source = mapping[field];
    if (source.value) return {.text = *source.value};
    const bool is_list = field == Field::images || field == Field::category;
    Cell joined;
    for (const auto column : source.columns) {
        if (column >= row.cells.size()) continue;
        auto text = cleaned(row.cells[column].text);
        if (text.empty() || means_nothing(text)) continue;
        if (joined.text.empty()) {
            joined = {.text = std::move(text), .exact = row.cells[column].exact};
        } else {
            joined = {.text = joined.text + (is_list ? '\n' : ' ') + text};
        }
    }
    return joined;
}

std::optional<std::string_view> Sheet::non_data_kind(const Row& row) const {
    if (table.format != Format::csv && table.format != Format::xlsx) return std::nullopt;
    const auto is_filled = [](const Cell& each) { return !trim(each.text).empty(); };
    const auto first = std::ranges::find_if(row.cells, is_filled);
    if (first == row.cells.end()) return std::nullopt;
    const auto text = trim(first->text);
    const auto filled = std::ranges::count_if(row.cells, is_filled);
    if (filled == 1 && is_footnote(text)) return "a note";
    const auto has_words = [](const Cell& each) {
        return !trim(each.text).empty() && !read_number({.text = cleaned(each.text)}, DecimalMark::point);
    };
    const auto label = ascii_lower(text.substr(0, text.find_last_not_of(':') + 1));
    if (is_among(label, "total|totals|totales|subtotal|total general|grand total|suma") &&
        std::none_of(first + 1, row.cells.end(), has_words)) {
        return "a total";
    }
    const auto repeats = [](const Cell& each, const std::string& column) { return trim(each.text) == column; };
    const auto cells = std::span(row.cells).first(std::min(row.cells.size(), table.columns.size()));
    if (filled > 1 && std::ranges::equal(cells, table.columns, repeats)) return "the header again";
    return std::nullopt;
}

}  // namespace posada::importing
