#pragma once

#include "domain/json/value.hpp"

namespace posada::cli::client {

/// Text that cannot steer a terminal: line breaks and tabs become spaces; other control characters, direction
/// overrides and bytes that are not UTF-8 become U+FFFD.
std::string printable(std::string_view text);
/// The cells that it takes on a terminal.
std::size_t display_width(std::string_view text);

struct Column {
    enum class Align : std::uint8_t { left, right };

    std::string_view title;
    /// The member of each row that it shows.
    std::string_view member;
    Align align = Align::left;
};

/// A line of titles, and one for each object in `rows`. A null shows as a dash.
std::string as_table(const std::vector<Column>& columns, const json::Value& rows);
/// A line for each member of the object that has some text, with the values aligned.
std::string as_labelled_lines(const json::Value& fields);

}  // namespace posada::cli::client
