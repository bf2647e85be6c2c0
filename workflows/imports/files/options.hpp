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
    /// Each is `FIELD=COLUMN[+COLUMN…]`.
    std::optional<Assignments> map;
    /// Each is `FIELD=VALUE`, and sets the field in every row.
    std::optional<Assignments> set;
    /// Each is `FIELD:WORD=VALUE`, and says what a word in that field means.
    std::optional<Choices> value;
    /// Columns that do not matter.
    std::optional<Choices> ignore;
    std::optional<Line<1, 60>> encoding;
    std::optional<Delimiter> delimiter;
    std::optional<Name> sheet;
    std::optional<Count<1, 1000>> header_row;
    std::optional<DateOrder> dates;
    std::optional<DecimalMark> decimal;
};
BOOST_DESCRIBE_STRUCT(Options, (), (map, set, value, ignore, encoding, delimiter, sheet, header_row, dates, decimal))

}  // namespace posada::importing
