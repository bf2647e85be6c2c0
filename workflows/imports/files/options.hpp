#pragma once

#include <boost/describe/class.hpp>

#include "domain/bounded.hpp"

namespace posada::importing {

BOOST_DEFINE_FIXED_ENUM_CLASS(Kind, std::uint8_t, lodgings, reservations)
/// Every workbook is `xlsx`.
BOOST_DEFINE_FIXED_ENUM_CLASS(Format, std::uint8_t, csv, xlsx, json, xml)
BOOST_DEFINE_FIXED_ENUM_CLASS(DateOrder, std::uint8_t, dmy, mdy, ymd)
BOOST_DEFINE_FIXED_ENUM_CLASS(DecimalMark, std::uint8_t, point, comma)
BOOST_DEFINE_FIXED_ENUM_CLASS(Delimiter, std::uint8_t, comma, semicolon, tab, pipe)

/// Each is `NAME=VALUE`.
using Assignments = List<Text<1, 5000>, 0, 50>;
using Choices = List<Text<1, 500>, 0, 200>;

/// How to read a file. Any option that is not given is inferred from the content.
struct Options {
    /// Each is `FIELD=COLUMN[+COLUMN…]`, and says which columns feed a field.
    std::optional<Assignments> map;
    /// Each is `FIELD=VALUE`, and sets the field in every row.
    std::optional<Assignments> set;
    /// Each is `FIELD:WORD=VALUE`, and says what a word in that field means.
    std::optional<Choices> value;
    /// Unused columns that do not matter, and so must not stop the import.
    std::optional<Choices> ignore;
    /// The text's encoding, such as `windows-1250`, if the file does not show it.
    std::optional<Line<1, 60>> encoding;
    /// What separates the cells of a CSV file. It is detected if not given.
    std::optional<Delimiter> delimiter;
    /// The name of the workbook's sheet to read.
    std::optional<Name> sheet;
    /// The number of the row that names the columns, from 1.
    std::optional<Count<1, 1000>> header_row;
    /// How to read a date such as 03/04/2030.
    std::optional<DateOrder> dates;
    /// How to read a number such as 1,250.
    std::optional<DecimalMark> decimal;
};
BOOST_DESCRIBE_STRUCT(Options, (), (map, set, value, ignore, encoding, delimiter, sheet, header_row, dates, decimal))

}  // namespace posada::importing
