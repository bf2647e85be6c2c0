#include "workflows/imports/files/header.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "workflows/imports/files/cell_text.hpp"

namespace posada::importing {
namespace {

constexpr std::size_t rows_sampled = 40;

std::int64_t filled_cells(const Row& row) {
    return std::ranges::count_if(row.cells, [](const Cell& cell) { return !cleaned(cell.text).empty(); });
}

/// Samples the first non-blank rows. An error after the first of them is left for the full pass to report, so that it
/// cannot affect the choice of delimiter.
Result<std::vector<Row>> first_rows(const Rows& rows, std::int64_t from) {
    std::vector<Row> sample;
    const auto read = rows([&](Row& row) -> Result<bool> {
        if (row.number >= from && !is_blank(row)) sample.push_back(row);
        return sample.size() < rows_sampled;
    });
    if (!read && sample.empty()) return std::unexpected(read.error());
    return sample;
}

Header header_from(std::span<const Row> sample, std::size_t index, const HeaderWeight& weight) {
    const auto& cells = sample[index].cells;
    Header header{.row = sample[index].number, .width = cells.size(), .rows_above = static_cast<int>(index)};
    for (const auto& cell : cells) header.columns.push_back(one_line(cleaned(cell.text)));
    header.weight = weight(header.columns);
    while (!header.columns.empty() && header.columns.back().empty()) header.columns.pop_back();
    for (const auto& row : sample.subspan(index + 1)) {
        const auto size = row.cells.size();
        if (size >= header.width && (header.usual_width == 0 || size < header.usual_width)) header.usual_width = size;
    }
    const auto alike = [&](const Row& row) { return cells.size() > 1 && row.cells.size() == cells.size(); };
    header.rows_alike = static_cast<int>(std::ranges::count_if(sample.subspan(index), alike));
    return header;
}

/// Whether a row that has known words is a header. A row of data may have one or two as values, such as "Hotel".
bool is_convincing(const Header& header, bool stands_out) {
    const auto is_figure = [](const std::string& text) {
        return text.find_first_of("0123456789") != std::string::npos &&
               text.find_first_not_of("0123456789 .,:/+-()") == std::string::npos;
    };
    return header.weight >= 3 ||
           (std::ranges::none_of(header.columns, is_figure) && (header.weight == 2 || stands_out));
}

}  // namespace

bool is_blank(const Row& row) {
    return row.flaw.empty() && std::ranges::all_of(row.cells, [](const Cell& cell) {
               const auto mark = cell.text.find_first_not_of(" \t\n-=_\x1A");
               if (mark == std::string::npos) return true;
               return static_cast<unsigned char>(cell.text[mark]) >= 0x80 && cleaned(cell.text).empty();
           });
}

Result<Header> find_header(const Rows& rows, const HeaderWeight& weight, std::optional<int> given_row) {
    const auto sample = TRY(first_rows(rows, given_row.value_or(0)));
    if (sample.empty()) return Header{};
    if (given_row) return header_from(sample, 0, weight);

    std::vector<std::int64_t> widths(sample.size());
    std::ranges::transform(sample, widths.begin(), filled_cells);
    const auto widest = std::ranges::max_element(widths);
    // The header is no lower than the first full row, or the row after it if the full row names groups of columns.
    // Below that there is only data, where a value such as "Hotel" could be mistaken for a column name.
    const auto last = std::min(static_cast<std::size_t>(widest - widths.begin()) + 1, sample.size() - 1);
    std::optional<Header> best;
    for (std::size_t index = 0; index <= last; ++index) {
        auto header = header_from(sample, index, weight);
        if (widths[index] * 2 <= *widest && header.weight < 2) continue;
        const bool is_below_full_row = std::cmp_greater(index, widest - widths.begin());
        if (best && header.weight <= best->weight + (is_below_full_row && widths[index] > 1 ? 1 : 0)) continue;
        if (best && !is_convincing(header, *widest == 1 || widths[index] > widths[best->rows_above])) continue;
        best = std::move(header);
    }
    return best ? *std::move(best) : header_from(sample, 0, weight);
}

}  // namespace posada::importing
