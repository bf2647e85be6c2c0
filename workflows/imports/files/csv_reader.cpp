#include "workflows/imports/files/csv_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>
#include <utility>

#include "domain/csv.hpp"
#include "domain/unicode.hpp"

namespace posada::importing {
namespace {

std::string without_spreadsheet_marks(std::string_view cell) {
    // `="007"` is how a CSV file makes Excel keep leading zeros.
    const bool is_text_formula = cell.size() >= 3 && cell.starts_with("=\"") && cell.find('"', 2) == cell.size() - 1;
    if (is_text_formula) return std::string(cell.substr(2, cell.size() - 3));
    // A space after the separator must not hide the apostrophe that guards the cell.
    return csv::unguarded(trim(cell).starts_with('\'') ? trim(cell) : cell);
}

class CsvParser {
public:
    CsvParser(char delimiter, const RowSink& sink) : delimiter_(delimiter), sink_(sink) {}

    /// Parses the next piece of the file. Returns whether the sink wants more rows.
    Result<bool> feed(std::string_view piece) {
        for (const char c : piece) {
            if (std::exchange(after_return_, c == '\r') && c == '\n') continue;
            if (++row_bytes_ > max_row_bytes) {
                return oversized(fmt::format("has more than 1 MiB in row {}; is a quote left open?", number_));
            }
            const bool row_ends = take(c == '\r' ? '\n' : c);
            if (broken_) return open_quote();
            if (row_ends && !TRY(end_row())) return false;
        }
        return true;
    }

    Result<> finish() {
        if (state_ == State::quoted) return open_quote();
        if (row_bytes_ > 0) TRY(end_row());
        return {};
    }

private:
    enum class State : std::uint8_t { bare, quoted, closed };

    /// Returns whether the character ends the row.
    bool take(char c) {
        if (state_ == State::quoted) {
            if (c == '"') {
                state_ = State::closed;
            } else {
                cell_ += c;
            }
        } else if (c == delimiter_) {
            end_cell();
        } else if (c == '\n') {
            return true;
        } else if (state_ == State::closed) {
            take_after_quote(c);
        } else if (c == '"' && blank_so_far_) {
            cell_.clear();
            state_ = State::quoted;
        } else {
            blank_so_far_ = blank_so_far_ && (c == ' ' || c == '\t');
            cell_ += c;
        }
        return false;
    }

    void take_after_quote(char c) {
        if (c == '"' && padding_.empty()) {
            cell_ += c;
            state_ = State::quoted;
        } else if (c == ' ' || c == '\t') {
            padding_ += c;
        } else {
            // The quotes were part of the text, as in `"El Faro" Inn`. If they enclose other cells, it is an error.
            broken_ = cell_.contains('\n') || cell_.contains(delimiter_);
            cell_ = '"' + cell_ + '"' + std::exchange(padding_, {}) + c;
            state_ = State::bare;
            blank_so_far_ = false;
        }
    }

    void end_cell() {
        if (row_.cells.size() < max_columns) {
            row_.cells.push_back({.text = std::string(without_spreadsheet_marks(cell_))});
        } else if (!trim(cell_).empty()) {
            too_wide_ = true;
        }
        cell_.clear();
        padding_.clear();
        state_ = State::bare;
        blank_so_far_ = true;
    }

    Result<bool> end_row() {
        end_cell();
        if (too_wide_) return oversized(fmt::format("has more than {} columns in row {}", max_columns, number_));
        row_.number = number_++;
        auto more = sink_(row_);
        row_.cells.clear();
        row_.flaw.clear();
        row_bytes_ = 0;
        return more;
    }

    [[nodiscard]] std::unexpected<Problem> open_quote() const {
        return unreadable(fmt::format("has a quote in row {} that is not closed at the end of its cell", number_));
    }

    char delimiter_;
    const RowSink& sink_;
    Row row_;
    std::string cell_;
    /// Blanks after a closing quote.
    std::string padding_;
    State state_ = State::bare;
    std::int64_t number_ = 1;
    std::size_t row_bytes_ = 0;
    bool blank_so_far_ = true;
    bool after_return_ = false;
    bool broken_ = false;
    bool too_wide_ = false;
};

}  // namespace

Rows csv_rows(TextFile text, char delimiter) {
    return [text = std::move(text), delimiter](const RowSink& sink) -> Result<> {
        TextReader reader(text);
        CsvParser parser(delimiter, sink);
        for (;;) {
            const auto piece = TRY(reader.next());
            if (piece.empty()) return parser.finish();
            if (!TRY(parser.feed(piece))) return {};
        }
    };
}

Rows with_single_cells_split(Rows rows, char delimiter) {
    return [rows = std::move(rows), delimiter](const RowSink& sink) {
        return rows([&](Row& row) -> Result<bool> {
            const auto is_filled = [](const Cell& cell) { return !cell.text.empty(); };
            if (row.cells.empty() || std::ranges::any_of(row.cells | std::views::drop(1), is_filled)) return sink(row);
            std::vector<Row> inner;
            const RowSink keep = [&](Row& each) {
                inner.push_back(each);
                return inner.size() < 2;
            };
            CsvParser parser(delimiter, keep);
            const bool is_csv = parser.feed(row.cells.front().text).value_or(false) && parser.finish();
            if (is_csv && inner.size() == 1) row.cells = std::move(inner.front().cells);
            return sink(row);
        });
    };
}

}  // namespace posada::importing
