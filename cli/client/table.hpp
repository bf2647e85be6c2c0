#pragma once

#include "domain/json/value.hpp"

namespace posada::cli::client {

/// Makes text safe to print on a terminal. Line breaks and tabs become spaces. Other control characters, direction
/// overrides and bytes that are not UTF-8 become U+FFFD.
std::string printable(std::string_view text);
/// The number of terminal columns that the text takes.
std::size_t display_width(std::string_view text);

struct Column {
    enum class Align : std::uint8_t { left, right };

    std::string_view title;
    /// The member of each row that this column shows.
    std::string_view member;
    Align align = Align::left;
};

/// Formats a line of titles, then a line for each object in `rows`. A null is shown as a dash.
std::string as_table(const std::vector<Column>& columns, const json::Value& rows);
/// Formats a line for each non-empty member of the object, with the values aligned.
std::string as_labelled_lines(const json::Value& fields);

}  // namespace posada::cli::client
