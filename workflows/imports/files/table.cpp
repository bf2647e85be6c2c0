#include "workflows/imports/files/table.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "domain/unicode.hpp"
#include "workflows/imports/files/cell_text.hpp"
#include "workflows/imports/files/csv_reader.hpp"
#include "workflows/imports/files/encoding.hpp"
#include "workflows/imports/files/header.hpp"
#include "workflows/imports/files/records.hpp"
#include "workflows/imports/files/xlsx_reader.hpp"

namespace posada::importing {
namespace {

/// These are in the order of Delimiter.
constexpr std::string_view delimiters = ",;\t|";

struct Grid {
    Rows rows;
    Header header;
};

Result<Grid> grid_of(Rows rows, const Options& options, const HeaderWeight& weight) {
    auto header = TRY(find_header(rows, weight, options.header_row));
    return Grid{.rows = std::move(rows), .header = std::move(header)};
}

/// Says why a CSV row does not fit the header, or returns an empty string if it does. A delimiter inside unquoted text
/// pushes the later cells out of their columns.
std::string misalignment(const Row& row, const Header& header) {
    if (is_blank(row)) return {};
    const auto size = row.cells.size();
    if (size == 1 && header.columns.size() > 2) return fmt::format("has one cell under a header of {}", header.width);
    if (size <= header.width) return {};
    // Empty cells at the end are harmless, unless a space after a delimiter shows that it was punctuation.
    const auto is_filled = [](const Cell& cell) { return !trim(cell.text).empty(); };
    const auto spills = std::ranges::any_of(std::span(row.cells).subspan(header.columns.size()), is_filled);
    const auto is_spaced = [&](const Cell& cell) { return cell.text.starts_with(' ') && is_filled(cell); };
    const bool punctuated = size > header.usual_width && std::ranges::any_of(row.cells, is_spaced);
    if (!spills && !punctuated) return {};
    return fmt::format("has {} cells under a header of {}; a cell that holds the delimiter needs quotes", size,
                       header.width);
}

Result<Table> table_of(Format format, Grid grid) {
    const auto& header = grid.header;
    if (header.row == 0) return unreadable("has no rows");
    Table table{.format = format, .columns = header.columns};
    if (header.rows_above > 0) {
        table.remarks.push_back(fmt::format("The header is row {}; what is above it was passed over.", header.row));
    }
    table.rows = [format, rows = std::move(grid.rows), header](const RowSink& sink) {
        return rows([&](Row& row) -> Result<bool> {
            if (row.number <= header.row) return true;
            if (format == Format::csv) row.flaw = misalignment(row, header);
            return sink(row);
        });
    };
    return table;
}

Result<Table> csv_table(const TextFile& text, std::string_view head, const Options& options,
                        const HeaderWeight& weight) {
    auto candidates = delimiters;
    // Excel declares the delimiter with a first line such as `sep=;`.
    if (head.size() > 4 && ascii_lower(head.substr(0, 4)) == "sep=") candidates = head.substr(4, 1);
    if (options.delimiter) candidates = delimiters.substr(static_cast<std::size_t>(*options.delimiter), 1);

    const auto merit = [](const Header& header) {
        return std::tuple(header.weight, header.rows_alike, header.columns.size());
    };
    auto best = grid_of(csv_rows(text, candidates.front()), options, weight);
    auto too_large = !best && best.error().code == Code::too_large ? std::optional(best.error()) : std::nullopt;
    for (const char delimiter : candidates.substr(1)) {
        auto grid = grid_of(csv_rows(text, delimiter), options, weight);
        if (!grid && grid.error().code == Code::too_large) too_large = grid.error();
        if (grid && (!best || merit(grid->header) > merit(best->header))) best = std::move(grid);
    }
    // A file with too many columns reads as a single column under every other delimiter.
    if (too_large && (!best || best->header.columns.size() <= 1)) return std::unexpected(*too_large);
    return table_of(Format::csv, TRY(std::move(best)));
}

/// Reads the requested sheet, or else the first visible sheet among those whose header has the most known names.
Result<Table> xlsx_table(const File& file, const Options& options, const HeaderWeight& weight) {
    std::vector<std::string> names;
    std::string chosen;
    std::optional<Grid> best;
    for (const auto& sheet : TRY(xlsx_sheets(file))) {
        if (!sheet.hidden) names.push_back(sheet.name);
        if (options.sheet ? fold(*options.sheet) != fold(sheet.name) : sheet.hidden) continue;
        auto rows = TRY(sheet.load());
        auto grid = TRY(grid_of(std::move(rows), options, weight));
        if (best && best->header.row != 0 && grid.header.weight <= best->header.weight) continue;
        best = std::move(grid);
        chosen = sheet.name;
    }
    if (!best) return unreadable(fmt::format("has no such sheet; it has {}", fmt::join(names, ", ")));
    auto table = TRY(table_of(Format::xlsx, *std::move(best)));
    if (names.size() > 1 && !options.sheet) {
        table.remarks.push_back(
            fmt::format("Of the sheets {}, only {} was read; --sheet picks another.", fmt::join(names, ", "), chosen));
    }
    return table;
}

Result<Table> record_table(Format format, Result<Records> records) {
    const auto found = TRY(std::move(records));
    auto flat = TRY(flatten(found));
    return Table{.format = format, .columns = std::move(flat.columns), .rows = std::move(flat.rows)};
}

/// Whether the text starts like JSON. A CSV header may start with a bracket too, as in `[name],[spot]`.
bool starts_as_json(std::string_view head) {
    // Treat these as JSON, so that the error is about their first line and not about columns.
    if (head.starts_with("//") || head.starts_with("/*") || head.starts_with("```json")) return head.contains("\":");
    if (head.starts_with('{')) return true;
    if (!head.starts_with('[')) return false;
    const auto inside = trim(head.substr(1));
    return inside.empty() || std::isalpha(static_cast<unsigned char>(inside.front())) == 0 ||
           inside.starts_with("null");
}

Result<Table> text_table(const TextFile& text, const Options& options, const HeaderWeight& weight) {
    const auto first_piece = TRY(TextReader(text).next());
    const auto head = trim(first_piece);
    const auto controls = std::ranges::count_if(head, [](unsigned char c) { return c < '\t'; });
    if (controls > 2 && controls * 50 > std::ssize(head)) return unreadable("is not CSV, JSON, XML or XLSX");
    if (starts_as_json(head)) return record_table(Format::json, json_records(text));
    if (head.starts_with('<')) return record_table(Format::xml, xml_records(text, weight));
    return csv_table(text, head, options, weight);
}

Result<> check_signature(std::string_view head) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 6> foreign{{
        {"\xD0\xCF\x11\xE0", "an old or a password-protected Excel workbook; save it as XLSX or CSV"},
        {"\x1F\x8B", "compressed with gzip; unpack it first"},
        {"%PDF", "a PDF, not CSV, JSON, XML or XLSX"},
        {"\x89PNG", "a picture, not CSV, JSON, XML or XLSX"},
        {"\xFF\xD8\xFF", "a picture, not CSV, JSON, XML or XLSX"},
        {"SQLite format 3", "an SQLite database, which needs a plug-in importer"},
    }};
    for (const auto& [signature, what] : foreign) {
        if (head.starts_with(signature)) return unreadable(fmt::format("is {}", what));
    }
    return {};
}

}  // namespace

Result<Table> open_table(const File& file, const Options& options, const HeaderWeight& weight) {
    if (file.size == 0) return unreadable("is empty");
    if (file.size > max_file_bytes) return oversized("is larger than 200 MiB");
    const auto head = file.read(0, 16);
    TRY(check_signature(head));
    if (head.starts_with("PK\x03\x04")) return xlsx_table(file, options, weight);

    const auto encoding = TRY(find_encoding(file, options.encoding));
    auto table = TRY(text_table({.file = file, .encoding = encoding.name}, options, weight));
    table.encoding = encoding.name;
    if (encoding.guessed) {
        table.remarks.push_back(
            fmt::format("The file is not UTF-8, and was read as {}; --encoding names another.", encoding.name));
    }
    return table;
}

}  // namespace posada::importing
