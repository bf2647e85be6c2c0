#pragma once

#include <functional>

#include "domain/problem.hpp"

// This folder turns the bytes of a file into typed rows, without I/O. A Table has rows of cells whatever the format, a
// Mapping says which column feeds which field, and a Sheet combines the two after one pass over the file. The code in
// workflows/imports/ turns its rows into commands.
namespace posada::importing {

/// This also limits the unpacked size of a workbook, and the output of a plug-in.
constexpr std::uint64_t max_file_bytes = std::uint64_t{200} << 20U;
constexpr std::int64_t max_rows = 1'000'000;
constexpr std::size_t max_columns = 1000;
constexpr std::size_t max_row_bytes = std::size_t{1} << 20U;
constexpr std::size_t max_depth = 32;

/// Bytes that can be read any number of times.
struct File {
    std::uint64_t size = 0;
    /// It returns fewer than `count` bytes only at the end of the file.
    std::function<std::string(std::uint64_t offset, std::size_t count)> read;

    static File of(std::string bytes);
};

struct Cell {
    std::string text;
    /// True if the file's format gave the value a type. A number then has a decimal point and no grouping, and a list
    /// has one item on each line.
    bool exact = false;
    /// True if it is a list of more than one item.
    bool several = false;
};

struct Row {
    /// The row's number in the spreadsheet, or the record's position in its list, from 1.
    std::int64_t number = 0;
    std::vector<Cell> cells;
    /// If it is not empty, the reason why the cells may not be in their proper columns.
    std::string flaw;
    /// If it is not empty, what the row is instead of data, such as "a further instalment".
    std::string non_data_kind;
};

/// Receives each row, and returns whether to continue.
using RowSink = std::function<Result<bool>(Row&)>;
/// Passes the rows to a sink. Each call starts again from the first row.
using Rows = std::function<Result<>(const RowSink&)>;
/// Scores texts as the headers of one table: 1 for each field that they are known to feed, and 3 for each text that the
/// user has named as a column.
using HeaderWeight = std::function<int(const std::vector<std::string>&)>;

/// These make the errors for a whole file. `reason` completes a sentence that starts "The file".
std::unexpected<Problem> unreadable(std::string_view reason);
std::unexpected<Problem> oversized(std::string_view reason);
std::unexpected<Problem> too_deep();

}  // namespace posada::importing
