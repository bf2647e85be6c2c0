#include "workflows/imports/files/table.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "domain/unicode.hpp"
#include "workflows/imports/files/cell_text.hpp"
#include "workflows/imports/files/csv_reader.hpp"
#include "workflows/imports/files/encoding.hpp"
#include "workflows/imports/files/header.hpp"
#include "workflows/imports/files/ods_reader.hpp"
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
    Table table{.format = format, .file_type = to_text(format), .columns = header.columns};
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

/// Reads the file as one whose rows are each a single quoted cell, if that makes more sense of it.
Grid unwrapped_if_better(Grid best, const TextFile& text, const Options& options, const HeaderWeight& weight) {
    for (const char outer : delimiters.substr(0, 2)) {
        for (const char inner : delimiters) {
            auto grid = grid_of(with_single_cells_split(csv_rows(text, outer), inner), options, weight);
            if (!grid || grid->header.weight < best.header.weight) continue;
            const bool fits_more_rows =
                grid->header.columns.size() > 2 && grid->header.rows_alike > best.header.rows_alike;
            if (grid->header.weight > best.header.weight || fits_more_rows) best = *std::move(grid);
        }
    }
    return best;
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
    auto grid = TRY(std::move(best));
    return table_of(Format::csv, unwrapped_if_better(std::move(grid), text, options, weight));
}

/// Reads the requested sheet, or else the first visible sheet among those whose header has the most known names.
Result<Table> workbook_table(std::string_view file_type, Result<std::vector<Worksheet>> sheets, const Options& options,
                             const HeaderWeight& weight) {
    std::vector<std::string> names;
    std::string chosen;
    std::optional<Grid> best;
    for (const auto& sheet : TRY(std::move(sheets))) {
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
    table.file_type = file_type;
    if (names.size() > 1 && !options.sheet) {
        table.remarks.push_back(
            fmt::format("Of the sheets {}, only {} was read; --sheet picks another.", fmt::join(names, ", "), chosen));
    }
    return table;
}

Result<Table> record_table(Format format, Result<Records> records) {
    const auto found = TRY(std::move(records));
    auto flat = TRY(flatten(found));
    return Table{.format = format,
                 .file_type = to_text(format),
                 .columns = std::move(flat.columns),
                 .rows = std::move(flat.rows)};
}

Result<Table> xml_table(std::string xml, const Options& options, const HeaderWeight& weight) {
    const auto head = ascii_lower(std::string_view(xml).substr(0, 8192));
    if (head.contains("\"application/vnd.oasis.opendocument.spreadsheet\""))
        return workbook_table("ods", ods_sheets(std::move(xml)), options, weight);
    if (trim(head).starts_with("<html") || trim(head).starts_with("<!doctype html") ||
        trim(head).starts_with("<table") || head.contains("urn:schemas-microsoft-com:office:spreadsheet")) {
        return unreadable(
            "is a web page or an XML spreadsheet, whatever its name; open it in a spreadsheet program, and save it as "
            "XLSX or CSV");
    }
    const auto document = TRY(XmlDocument::parse(std::move(xml)));
    const auto root = local_name(document->root().name());
    if (root != "kml" && root != "osm") return record_table(Format::xml, xml_records(document, weight));
    auto table = TRY(record_table(Format::xml, root == "kml" ? kml_records(document) : osm_records(document)));
    table.file_type = root;
    return table;
}

Result<Table> archive_table(const File& file, const Options& options, const HeaderWeight& weight) {
    auto archive = TRY(ZipArchive::open(file));
    if (archive.has("xl/workbook.xml")) return workbook_table("xlsx", xlsx_sheets(std::move(archive)), options, weight);
    if (archive.has("content.xml"))
        return workbook_table("ods", ods_sheets(TRY(archive.unpack("content.xml"))), options, weight);
    if (archive.has("doc.kml")) return xml_table(TRY(archive.unpack("doc.kml")), options, weight);
    return unreadable("is a ZIP archive but not an XLSX or ODS workbook, nor a KMZ map; unpack it");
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
    if (controls > 2 && controls * 50 > std::ssize(head)) return unreadable("is not CSV, JSON, XML or a workbook");
    if (starts_as_json(head)) return record_table(Format::json, json_records(text));
    if (head.starts_with('<')) return xml_table(TRY(TextReader(text).rest()), options, weight);
    return csv_table(text, head, options, weight);
}

Result<> check_signature(std::string_view head) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 5> foreign{{

        {"\x1F\x8B", "compressed with gzip; unpack it first"},
        {"%PDF", "a PDF, not CSV, JSON, XML or a workbook"},
        {"\x89PNG", "a picture, not CSV, JSON, XML or a workbook"},
        {"\xFF\xD8\xFF", "a picture, not CSV, JSON, XML or a workbook"},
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
    if (head.starts_with("PK\x03\x04")) return archive_table(file, options, weight);

    const auto encoding = TRY(find_encoding(file, options.encoding));
    auto table = TRY(text_table({.file = file, .encoding = encoding.name}, options, weight));
    if (table.format != Format::xlsx) table.encoding = encoding.name;
    if (encoding.guessed) {
        table.remarks.push_back(
            fmt::format("The file is not UTF-8, and was read as {}; --encoding names another.", encoding.name));
    }
    return table;
}

}  // namespace posada::importing
