#include "workflows/imports/files/sheet.hpp"

#include <algorithm>
#include <set>

#include "domain/unicode.hpp"
#include "workflows/imports/files/cell_text.hpp"
#include "workflows/imports/files/dates.hpp"
#include "workflows/imports/files/header.hpp"
#include "workflows/imports/files/header_names.hpp"
#include "workflows/imports/files/html_text.hpp"
#include "workflows/imports/files/instalments.hpp"
#include "workflows/imports/files/numbers.hpp"
#include "workflows/imports/files/points.hpp"
#include "workflows/imports/files/vocabulary.hpp"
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
        if (!sheet.dates && orders_.empty() && ++rows_ <= max_rows_counted) count_nights(sheet, row);
        const auto amount = sheet.kind == Kind::lodgings ? Field::price : Field::total;
        if (const auto cell = sheet.cell(row, amount); !cell.exact && !sheet.mapping[amount].value) {
            if (const auto mark = mark_shown_by(cell.text)) marks_.insert(*mark);
        }
        if (const auto lodging = sheet.cell(row, Field::lodging).text; !lodging.empty() && lodgings_.size() < 2)
            lodgings_.insert(lodging);
        if (const auto category = sheet.cell(row, Field::category).text; !category.empty()) {
            ++categories_;
            if (read_stars(category)) ++starred_categories_;
        }
        if (sheet.kind == Kind::lodgings && std::ssize(points_) < max_rows_counted) {
            const auto point = read_point(sheet, [&](Field field) { return sheet.cell(row, field); });
            if (point && *point) points_.push_back(**point);
        }
    }

    void apply_to(Sheet& sheet) const {
        if (!sheet.dates && orders_.size() == 1) sheet.dates = *orders_.begin();
        if (!sheet.dates && orders_.empty() && orders_by_nights_.size() == 1) sheet.dates = *orders_by_nights_.begin();
        if (!sheet.decimal && marks_.size() == 1) sheet.decimal = *marks_.begin();
        sheet.has_one_lodging = lodgings_.size() == 1;
        sheet.middle = middle_of(points_);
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
    static constexpr int max_rows_counted = 1000;

    /// Ambiguous dates may agree with the row's number of nights in only one order.
    void count_nights(const Sheet& sheet, const Row& row) {
        const auto nights = parse_integer<int>(sheet.cell(row, Field::nights).text);
        const auto fits = [&](DateOrder order) {
            const auto first = read_moment(sheet.cell(row, Field::check_in).text, order);
            const auto last = read_moment(sheet.cell(row, Field::check_out).text, order);
            return first && last && (last->date - first->date).count() == nights;
        };
        if (nights && fits(DateOrder::dmy) != fits(DateOrder::mdy))
            orders_by_nights_.insert(fits(DateOrder::dmy) ? DateOrder::dmy : DateOrder::mdy);
    }

    static bool header_has(const Sheet& sheet, const Source& source, std::string_view part) {
        return fold(sheet.table.columns[source.columns.front()]).contains(part);
    }
    static bool names_stars(const Sheet& sheet, const Source& source) {
        return words_for("star stems").occur_in(sheet.table.columns[source.columns.front()]);
    }

    std::set<DateOrder> orders_;
    std::set<DateOrder> orders_by_nights_;
    std::int64_t rows_ = 0;
    std::set<DecimalMark> marks_;
    std::set<std::string> lodgings_;
    std::vector<Coordinates> points_;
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
        return (text.contains('@') && text.contains('.')) || is_date(text);
    };
    return weight(table.columns) < 3 && std::ranges::any_of(table.columns, is_value);
}

bool is_footnote(std::string_view text) {
    const auto label = words_of(text.substr(0, text.find(':')));
    return text.starts_with("(*") || text.starts_with("* ") || text.starts_with("** ") || text.starts_with("# ") ||
           (text.contains(':') && words_for("footnote").has(label));
}

/// The fields that are shown to people, and that registers keep as HTML.
bool may_hold_html(Field field) {
    using enum Field;
    constexpr std::array texts{name,    spot,    region,     category,  description, spot_description,
                               address, lodging, first_name, last_name, guest_name};
    return std::ranges::find(texts, field) != texts.end();
}

Cell joined_cells(const Row& row, std::span<const std::size_t> columns, char separator) {
    Cell joined;
    for (const auto column : columns) {
        auto text = text_at(row, column);
        if (text.empty()) continue;
        if (joined.text.empty()) {
            joined = {.text = std::move(text), .exact = row.cells[column].exact, .several = row.cells[column].several};
        } else {
            joined = {.text = joined.text + separator + text};
        }
    }
    return joined;
}

/// Some programs have both `Arrival` for the date and `Check-in` for the time of day.
Result<> prefer_column_of_dates(const Table& table, Source& source) {
    if (source.rivals.empty()) return {};
    auto candidates = source.rivals;
    candidates.insert(candidates.begin(), source.columns.front());
    int rows_left = 100;
    TRY(table.rows([&](Row& row) -> Result<bool> {
        const auto has_date = [&](std::size_t column) { return is_date(text_at(row, column)); };
        const auto dated = std::ranges::find_if(candidates, has_date);
        if (dated != candidates.end()) source.columns = {*dated};
        return dated == candidates.end() && --rows_left > 0;
    }));
    return {};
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

std::string text_at(const Row& row, std::size_t column) {
    auto text = column < row.cells.size() ? cleaned(row.cells[column].text) : "";
    return text.empty() || means_nothing(text) ? "" : std::move(text);
}

Result<> Sheet::scan(const std::function<Result<>(std::int64_t)>& watch) {
    for (const auto field : {Field::check_in, Field::check_out}) TRY(prefer_column_of_dates(table, mapping[field]));
    Evidence evidence;
    rows = 0;
    TRY(table.rows([&](Row& row) -> Result<bool> {
        if (is_blank(row)) return true;
        if (++rows > max_rows) return oversized("has more than a million rows");
        if (rows % 1024 == 0) TRY(watch(rows));
        if (row.flaw.empty() && !non_data_kind(row)) evidence.gather(*this, row);
        return true;
    }));
    evidence.apply_to(*this);
    TRY(check_required_columns(*this));
    if (mapping[Field::entry_type].exists()) table.rows = TRY(with_instalments_summed(*this));
    return {};
}

Cell Sheet::cell(const Row& row, Field field) const {
    const auto& source = mapping[field];
    if (source.value) return {.text = *source.value};
    const bool is_list = field == Field::images || field == Field::category || field == Field::amenities;
    auto found = joined_cells(row, source.columns, is_list ? '\n' : ' ');
    for (const auto& column : source.rivals) {
        if (found.text.empty() && source.falls_back) found = joined_cells(row, {&column, 1}, ' ');
    }
    if (may_hold_html(field) && !is_own_export()) found.text = without_html(std::move(found.text));
    if (source.meanings.empty()) return found;
    const auto meaning = source.meanings.find(comparable_value(found.text));
    return meaning != source.meanings.end() ? Cell{.text = meaning->second} : found;
}

bool Sheet::holds_personal_data(std::size_t column) const {
    const auto is_fed = [&](Field field) { return std::ranges::count(mapping[field].columns, column) > 0; };
    const auto of_guest = recognise(Kind::reservations, table.columns[column]);
    // Only a lodging has fields for an address and a phone, but a guest book uses the same headers.
    const auto of_place = recognise(Kind::lodgings, table.columns[column]);
    return std::ranges::any_of(personal_fields, is_fed) || (of_guest && is_personal(of_guest->field)) ||
           (of_place && (of_place->field == Field::address || of_place->field == Field::phone));
}

bool Sheet::may_quote(Field field, std::string_view text) const {
    const auto is_private = [&](std::size_t column) {
        return kind == Kind::reservations && holds_personal_data(column);
    };
    return !text.contains('@') && std::ranges::none_of(mapping[field].columns, is_private);
}

std::string Sheet::column_name(std::size_t column) const {
    const auto& header = table.columns[column];
    return header.empty() ? fmt::format("#{}", column + 1) : quotable(header);
}

std::optional<std::string_view> Sheet::non_data_kind(const Row& row) const {
    if (!row.non_data_kind.empty()) return row.non_data_kind;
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
    if (words_for("total row").has(label) && std::none_of(first + 1, row.cells.end(), has_words)) {
        return "a total";
    }
    const auto repeats = [](const Cell& each, const std::string& column) { return trim(each.text) == column; };
    const auto cells = std::span(row.cells).first(std::min(row.cells.size(), table.columns.size()));
    if (filled > 1 && std::ranges::equal(cells, table.columns, repeats)) return "the header again";
    return std::nullopt;
}

}  // namespace posada::importing
