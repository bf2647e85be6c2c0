#include "workflows/imports/files/ods_reader.hpp"

#include <map>
#include <set>

#include "domain/csv.hpp"
#include "domain/text_form.hpp"
#include "domain/unicode.hpp"
#include "workflows/imports/files/xml_document.hpp"

namespace posada::importing {
namespace {

std::int64_t count_in(pugi::xml_node element, std::string_view attribute) {
    return std::max(parse_integer<std::int32_t>(attribute_named(element, attribute)).value_or(1), 1);
}

void append_shown_text(pugi::xml_node node, std::size_t depth, std::string& text) {
    if (depth > max_depth || text.size() > max_row_bytes) return;
    const auto name = local_name(node.name());
    if (name == "s") text.append(std::min<std::size_t>(count_in(node, "c"), 100), ' ');
    if (name == "tab") text += '\t';
    if (name == "line-break") text += '\n';
    text += node.value();
    for (const auto child : node.children()) append_shown_text(child, depth + 1, text);
}

std::string shown_text(pugi::xml_node cell) {
    std::string text;
    for (const auto child : cell.children()) {
        if (local_name(child.name()) != "p") continue;
        if (!text.empty()) text += '\n';
        append_shown_text(child, 0, text);
    }
    return text;
}

Cell ods_cell(pugi::xml_node element) {
    const auto type = attribute_named(element, "value-type");
    const std::string value(attribute_named(element, "value"));
    const auto shown = shown_text(element);
    const bool has_failed = shown.starts_with("Err:") || shown.starts_with('#') || (type.empty() && shown.empty());
    if (has_failed && !attribute_named(element, "formula").empty() && shown != "#N/A") return {.text = "#VALUE!"};
    if (type == "date") return {.text = std::string(attribute_named(element, "date-value"))};
    if (type == "boolean") return {.text = std::string(attribute_named(element, "boolean-value"))};
    if (type == "currency") return {.text = fmt::format("{} {}", value, attribute_named(element, "currency"))};
    if (value.empty()) return {.text = csv::unguarded(shown)};
    // A format such as 00000 is how a spreadsheet keeps a code's leading zeros.
    return {.text = is_all_digits(shown) && shown.ends_with(value) ? shown : value, .exact = true};
}

/// One pass over a sheet's rows. The format writes a run of equal cells or rows once, with a count.
class OdsWalk {
public:
    explicit OdsWalk(const RowSink& sink) : sink_(sink) {}

    /// Returns whether the sink wants more rows.
    Result<bool> read_rows_in(pugi::xml_node parent, std::size_t depth) {
        if (depth > max_depth) return too_deep();
        for (const auto child : parent.children()) {
            const auto name = local_name(child.name());
            if (name == "table-row" && !TRY(read_run(child))) return false;
            const bool is_group = name == "table-header-rows" || name == "table-rows" || name == "table-row-group";
            if (is_group && !TRY(read_rows_in(child, depth + 1))) return false;
        }
        return true;
    }

private:
    struct Spanning {
        Cell cell;
        std::int64_t last_row = 0;
    };

    Result<bool> read_run(pugi::xml_node element) {
        const auto last = number_ + count_in(element, "number-rows-repeated");
        while (number_ < last) {
            if (++rows_read_ > 2 * max_rows) return oversized("has more than a million rows");
            ++number_;
            auto row = TRY(read_row(element));
            if (row.cells.empty()) number_ = last;
            if (!TRY(sink_(row))) return false;
        }
        return true;
    }

    Result<Row> read_row(pugi::xml_node element) {
        Row row{.number = number_};
        std::erase_if(spanning_, [&](const auto& entry) { return entry.second.last_row < number_; });
        for (const auto& [column, spanning] : spanning_) TRY(put(row, column, spanning.cell));
        std::size_t next_column = 0;
        for (const auto child : element.children()) {
            const auto first = next_column;
            next_column += count_in(child, "number-columns-repeated");
            const auto cell = local_name(child.name()) == "table-cell" ? ods_cell(child) : Cell{};
            TRY(charge(1));
            if (cell.text.empty()) continue;
            for (auto column = first; column < next_column; ++column) TRY(put(row, column, cell));
            if (const auto rows = count_in(child, "number-rows-spanned"); rows > 1)
                spanning_[first] = {.cell = cell, .last_row = number_ + rows - 1};
        }
        return row;
    }

    Result<> put(Row& row, std::size_t column, const Cell& cell) {
        if (column >= max_columns) return oversized(fmt::format("has more than {} columns", max_columns));
        const auto width = std::max(row.cells.size(), column + 1);
        TRY(charge(cell.text.size() + width - row.cells.size()));
        row.cells.resize(width);
        row.cells[column] = cell;
        return {};
    }

    Result<> charge(std::size_t bytes) {
        bytes_ += bytes;
        if (bytes_ > max_file_bytes) return oversized("has more than 200 MiB of text in its cells");
        return {};
    }

    const RowSink& sink_;
    /// The cells that are merged downwards, by column. Each applies to all its rows.
    std::map<std::size_t, Spanning> spanning_;
    std::int64_t number_ = 0;
    std::int64_t rows_read_ = 0;
    std::uint64_t bytes_ = 0;
};

std::set<std::string_view> hiding_styles(pugi::xml_node root) {
    std::set<std::string_view> names;
    for (const auto style : child_named(root, "automatic-styles").children()) {
        if (attribute_named(child_named(style, "table-properties"), "display") == "false")
            names.insert(attribute_named(style, "name"));
    }
    return names;
}

}  // namespace

Result<std::vector<Worksheet>> ods_sheets(std::string xml) {
    const auto document = TRY(XmlDocument::parse(std::move(xml)));
    const auto book = child_named(child_named(document->root(), "body"), "spreadsheet");
    if (book.empty()) return unreadable("is an OpenDocument file, but not a spreadsheet");
    const auto hiding = hiding_styles(document->root());
    std::vector<Worksheet> sheets;
    for (const auto table : book.children()) {
        if (local_name(table.name()) != "table") continue;
        if (sheets.size() == max_sheets) return oversized(fmt::format("has more than {} sheets", max_sheets));
        Rows rows = [document, table](const RowSink& sink) -> Result<> {
            TRY(OdsWalk(sink).read_rows_in(table, 0));
            return {};
        };
        sheets.push_back({.name = quotable(attribute_named(table, "name")),
                          .hidden = hiding.contains(attribute_named(table, "style-name")),
                          .load = [rows = std::move(rows)] { return rows; }});
    }
    return sheets;
}

}  // namespace posada::importing
