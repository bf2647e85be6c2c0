#include "workflows/imports/files/xlsx_reader.hpp"

#include <algorithm>
#include <map>

#include "domain/csv.hpp"
#include "domain/text_form.hpp"
#include "domain/unicode.hpp"
#include "workflows/imports/files/xlsx_cells.hpp"

namespace posada::importing {
namespace {

struct CellPlace {
    std::int64_t row = 0;
    std::size_t column = 0;

    auto operator<=>(const CellPlace&) const = default;
};

/// Parses a cell reference such as `C12`. The column counts from 0.
std::optional<CellPlace> place_of(std::string_view reference) {
    const auto letters = reference.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    if (letters == 0 || letters > 3) return std::nullopt;
    const auto row = parse_integer<std::int32_t>(reference.substr(letters));
    if (!row) return std::nullopt;
    std::size_t column = 0;
    for (const char letter : reference.substr(0, letters)) column = (column * 26) + (letter - 'A' + 1);
    return CellPlace{.row = *row, .column = column - 1};
}

/// One pass over a sheet's rows.
class SheetWalk {
public:
    SheetWalk(pugi::xml_node sheet, const CellBook& book) : book_(book) {
        for (const auto merge : child_named(sheet, "mergeCells").children()) {
            const auto corners = split(attribute_named(merge, "ref"), ':');
            const auto first = place_of(corners.front());
            const auto last = place_of(corners.back());
            if (first && last && last->row > first->row) merged_down_to_[*first] = last->row;
        }
    }

    Result<Row> read(pugi::xml_node element) {
        const auto stated = parse_integer<std::int32_t>(attribute_named(element, "r"));
        number_ = stated.value_or(0) > 0 ? *stated : number_ + 1;
        Row row{.number = number_};
        std::erase_if(carried_, [&](const auto& entry) { return entry.second.last_row < number_; });
        for (const auto& [column, merged] : carried_) TRY(put(row, column, merged.cell));
        std::size_t next_column = 0;
        for (const auto child : element.children()) {
            if (local_name(child.name()) != "c") continue;
            const auto place = place_of(attribute_named(child, "r"));
            const auto column = place ? place->column : next_column;
            next_column = column + 1;
            auto cell = TRY(book_.cell(child));
            if (cell.text.empty()) continue;
            // An export keeps its guards when a spreadsheet saves it as a workbook.
            cell.text = csv::unguarded(cell.text);
            // A cell merged downwards applies to each of its rows, though only the first row stores it.
            const auto merge = merged_down_to_.find({.row = number_, .column = column});
            if (merge != merged_down_to_.end()) carried_[column] = {.cell = cell, .last_row = merge->second};
            TRY(put(row, column, std::move(cell)));
        }
        return row;
    }

private:
    struct Merged {
        Cell cell;
        std::int64_t last_row = 0;
    };

    Result<> put(Row& row, std::size_t column, Cell cell) {
        if (column >= max_columns) return oversized(fmt::format("has more than {} columns", max_columns));
        // Limit the total text, because many cells can share one long string.
        bytes_ += cell.text.size();
        if (bytes_ > max_file_bytes) return oversized("has more than 200 MiB of text in its cells");
        if (column >= row.cells.size()) row.cells.resize(column + 1);
        row.cells[column] = std::move(cell);
        return {};
    }

    const CellBook& book_;
    std::map<CellPlace, std::int64_t> merged_down_to_;
    std::map<std::size_t, Merged> carried_;
    std::int64_t number_ = 0;
    std::uint64_t bytes_ = 0;
};

struct Workbook {
    ZipArchive archive;
    CellBook cells;

    Result<std::shared_ptr<const XmlDocument>> part(const std::string& name) {
        auto text = TRY(archive.unpack(name));
        return XmlDocument::parse(std::move(text));
    }
};

Result<Rows> load_sheet(const std::shared_ptr<Workbook>& book, const std::string& part) {
    auto sheet = TRY(book->part(part));
    return [book, sheet = std::move(sheet)](const RowSink& sink) -> Result<> {
        SheetWalk walk(sheet->root(), book->cells);
        for (const auto element : child_named(sheet->root(), "sheetData").children()) {
            auto row = TRY(walk.read(element));
            if (!TRY(sink(row))) break;
        }
        return {};
    };
}

/// Reads the parts that all sheets share, and returns the name of each sheet's own part, by relationship id.
Result<std::map<std::string, std::string, std::less<>>> follow_relationships(Workbook& book) {
    std::map<std::string, std::string, std::less<>> sheet_parts;
    const auto relationships = TRY(book.part("xl/_rels/workbook.xml.rels"));
    for (const auto link : relationships->root().children()) {
        const auto type = attribute_named(link, "Type");
        const auto target = attribute_named(link, "Target");
        const auto part = target.starts_with('/') ? std::string(target.substr(1)) : "xl/" + std::string(target);
        if (type.ends_with("/worksheet")) sheet_parts.emplace(attribute_named(link, "Id"), part);
        if (!book.archive.has(part)) continue;
        if (type.ends_with("/sharedStrings")) book.cells.read_strings(TRY(book.part(part))->root());
        if (type.ends_with("/styles")) book.cells.read_formats(TRY(book.part(part))->root());
    }
    return sheet_parts;
}

}  // namespace

Result<std::vector<Worksheet>> xlsx_sheets(ZipArchive archive) {
    const auto book = std::make_shared<Workbook>(Workbook{.archive = std::move(archive)});
    const auto index = TRY(book->part("xl/workbook.xml"));
    const auto date_system = attribute_named(child_named(index->root(), "workbookPr"), "date1904");
    book->cells.counts_from_1904 = date_system == "1" || date_system == "true";
    const auto parts = TRY(follow_relationships(*book));

    std::vector<Worksheet> sheets;
    for (const auto sheet : child_named(index->root(), "sheets").children()) {
        const auto part = parts.find(attribute_named(sheet, "id"));
        if (part == parts.end()) continue;
        if (sheets.size() == max_sheets) return oversized(fmt::format("has more than {} sheets", max_sheets));
        const auto state = attribute_named(sheet, "state");
        sheets.push_back({.name = quotable(attribute_named(sheet, "name")),
                          .hidden = !state.empty() && state != "visible",
                          .load = [book, name = part->second] { return load_sheet(book, name); }});
    }
    return sheets;
}

}  // namespace posada::importing
