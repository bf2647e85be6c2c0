#include "workflows/invoices/typesetter/pages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <numeric>

namespace posada::invoicing {
namespace {

constexpr double margin = 46;
constexpr double text_width = a4_width - (2 * margin);
constexpr double text_bottom = a4_height - 64;
constexpr double side_padding = 5;
constexpr double row_padding = 3.5;
constexpr double table_gap = 16;
/// A table or a row that is no taller than this is never split between pages.
constexpr double unbroken_height = 200;

/// A row whose cells hold the lines that are still to be placed.
struct SetRow {
    std::vector<std::deque<TextLine>> cells;
    Decoration decoration = Decoration::none;

    [[nodiscard]] double height() const {
        double tallest = 0;
        for (const auto& cell : cells) {
            double sum = 0;
            for (const auto& line : cell) sum += line.height;
            tallest = std::max(tallest, sum);
        }
        return tallest + (2 * row_padding);
    }

    [[nodiscard]] bool is_placed() const { return std::ranges::all_of(cells, &std::deque<TextLine>::empty); }
};

/// A table whose columns have their final widths, and whose text has been broken into lines.
class SetTable {
public:
    SetTable(const Table& table, const Type& type) : columns_(table.columns) {
        for (const auto& column : columns_) widths_.push_back(text_width * column.width / 100);
        if (table.heading) widen_for(*table.heading, type);
        for (const auto& row : table.rows) widen_for(row, type);
        if (table.heading) heading = set(*table.heading, type);
        for (const auto& row : table.rows) rows.push_back(set(row, type));
    }

    /// Moves as many of the row's lines to the page as fit between `top` and `limit`, and returns where they end.
    double place(SetRow& row, SetPage& page, double top, double limit) const {
        const double width = std::reduce(widths_.begin(), widths_.end());
        const double start = margin + text_width - width;
        double left = start;
        double bottom = top;
        for (std::size_t index = 0; index < row.cells.size(); left += widths_[index++]) {
            const bool is_at_right = columns_[index].align == Align::right;
            double at = top + row_padding;
            for (auto& cell = row.cells[index]; !cell.empty() && at + cell.front().height <= limit; cell.pop_front()) {
                const auto& line = cell.front();
                const auto indent = is_at_right ? widths_[index] - side_padding - line.width : side_padding;
                page.lines.push_back({.line = line, .left = left + indent, .top = at});
                at += line.height;
            }
            bottom = std::max(bottom, at + row_padding);
        }
        if (row.decoration == Decoration::shaded) page.boxes.push_back({start, top, width, bottom - top, 0.93});
        if (row.decoration == Decoration::ruled) page.boxes.push_back({start, bottom, width, 0.5, 0.8});
        return bottom;
    }

    std::optional<SetRow> heading;
    std::vector<SetRow> rows;

private:
    void widen_for(const Row& row, const Type& type) {
        for (std::size_t index = 0; index < columns_.size(); ++index) {
            if (columns_[index].wraps) continue;
            for (const auto& paragraph : row.cells.at(index)) {
                const auto needed = type.lines_of(paragraph, text_width).front().width + (2 * side_padding);
                const auto growth = std::max(needed - widths_[index], 0.0);
                widths_[index] += growth;
                widths_.front() -= growth;
            }
        }
    }

    [[nodiscard]] SetRow set(const Row& row, const Type& type) const {
        SetRow result{.decoration = row.decoration};
        for (std::size_t index = 0; index < columns_.size(); ++index) {
            auto& cell = result.cells.emplace_back();
            const auto width = columns_[index].wraps ? widths_[index] - (2 * side_padding) : text_width;
            for (const auto& paragraph : row.cells.at(index)) {
                std::ranges::move(type.lines_of(paragraph, width), std::back_inserter(cell));
            }
        }
        return result;
    }

    std::vector<Column> columns_;
    std::vector<double> widths_;
};

class Paginator {
public:
    void add(SetTable table) {
        const auto add_heading = [&] {
            if (auto heading = table.heading) top_ = table.place(*heading, pages.back(), top_, text_bottom);
        };
        double height = 0;
        for (const auto& row : table.rows) height += row.height();
        if (!has_room_for(height, table.heading ? table.heading->height() : 0)) turn_page();
        add_heading();
        for (auto& row : table.rows) {
            while (!row.is_placed()) {
                if (!has_room_for(row.height())) {
                    turn_page();
                    add_heading();
                }
                top_ = table.place(row, pages.back(), top_, text_bottom);
            }
        }
        top_ += table_gap;
    }

    std::vector<SetPage> pages = std::vector<SetPage>(1);

private:
    void turn_page() {
        pages.emplace_back();
        top_ = margin;
    }

    [[nodiscard]] bool has_room_for(double height, double heading_height = 0) const {
        return top_ + heading_height + std::min(height, unbroken_height) <= text_bottom;
    }

    double top_ = margin;
};

}  // namespace

std::vector<SetPage> pages_of(const Sheet& sheet) {
    const Type type(sheet.han_language);
    Paginator paginator;
    for (const auto& table : sheet.tables) paginator.add(SetTable(table, type));

    auto pages = std::move(paginator.pages);
    for (std::size_t index = 0; index < pages.size(); ++index) {
        const Cell title{{sheet.title, Style::label}};
        const Cell number{{fmt::format(fmt::runtime(sheet.page_label), index + 1, pages.size()), Style::label}};
        SetTable footer({.columns = {{50}, {50, Align::right}}, .rows = {{{title, number}}}}, type);
        footer.place(footer.rows.front(), pages[index], text_bottom + table_gap, a4_height);
    }
    return pages;
}

}  // namespace posada::invoicing
