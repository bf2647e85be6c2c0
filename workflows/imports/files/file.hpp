#pragma once

#include <functional>

#include "domain/problem.hpp"

// From the bytes of a file to typed rows, without I/O: a Table has rows of cells whatever the format, a Mapping says
// which column feeds which field, and a Sheet is both, read through once. workflows/imports/ turns its rows into
// commands.
namespace posada::importing {

/// Also the limit on what a workbook unpacks to, and on what a plug-in writes.
constexpr std::uint64_t max_file_bytes = std::uint64_t{200} << 20U;
constexpr std::int64_t max_rows = 1'000'000;
constexpr std::size_t max_columns = 1000;
constexpr std::size_t max_row_bytes = std::size_t{1} << 20U;
constexpr std::size_t max_depth = 32;

/// Bytes that can be read any number of times.
struct File {
    std::uint64_t size = 0;
    /// Gives fewer than `count` only at the end.
    std::function<std::string(std::uint64_t offset, std::size_t count)> read;

    static File of(std::string bytes);
};

struct Cell {
    std::string text;
    /// The format typed it: a number has a decimal point and no grouping, and a list has one item on each line.
    bool exact = false;
};

struct Row {
    /// As a spreadsheet numbers it, or a record's place in its list. From 1.
    std::int64_t number = 0;
    std::vector<Cell> cells;
    /// Why its cells cannot be trusted to be in their columns, if so.
    std::string flaw;
};

/// Returns whether to go on.
using RowSink = std::function<Result<bool>(Row&)>;
/// Each call goes through the rows from the first.
using Rows = std::function<Result<>(const RowSink&)>;
/// How much a text counts for as a column's header; 0 if it is not known as one.
using HeaderWeight = std::function<int(std::string_view)>;

/// `reason` ends a sentence that starts "The file".
std::unexpected<Problem> unreadable(std::string_view reason);
std::unexpected<Problem> oversized(std::string_view reason);

}  // namespace posada::importing
