#pragma once

#include <boost/describe/class.hpp>
#include <boost/describe/enum.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "domain/time.hpp"

// A document as tables of plain text. The server writes it as JSON, and `posada-pdf` sets it on pages.
namespace posada::invoicing {

BOOST_DEFINE_FIXED_ENUM_CLASS(Style, std::uint8_t, plain, strong, label, title)
BOOST_DEFINE_FIXED_ENUM_CLASS(Align, std::uint8_t, left, right)
BOOST_DEFINE_FIXED_ENUM_CLASS(Decoration, std::uint8_t, none, ruled, shaded)

struct Paragraph {
    std::string text;
    Style style = Style::plain;
};
BOOST_DESCRIBE_STRUCT(Paragraph, (), (text, style))

using Cell = std::vector<Paragraph>;

struct Row {
    /// One for each column.
    std::vector<Cell> cells;
    Decoration decoration = Decoration::none;
};
BOOST_DESCRIBE_STRUCT(Row, (), (cells, decoration))

struct Column {
    /// Its share of the page's width, in percent.
    int width = 100;
    Align align = Align::left;
    /// If it is false, the column grows to fit its text, at the cost of the first column.
    bool wraps = true;
};
BOOST_DESCRIBE_STRUCT(Column, (), (width, align, wraps))

/// One that is narrower than the page is set at the right.
struct Table {
    std::vector<Column> columns;
    /// It is repeated on each page.
    std::optional<Row> heading;
    std::vector<Row> rows;
};
BOOST_DESCRIBE_STRUCT(Table, (), (columns, heading, rows))

struct Sheet {
    /// The file's title, which is also at the foot of each page.
    std::string title;
    /// The file's date of creation.
    Date date;
    /// The language whose forms Chinese characters take: `ja`, `ko`, `zh-cn`, `zh-hk` or `zh-tw`.
    std::string han_language;
    /// This takes the page's number and the number of pages.
    std::string page_label;
    std::vector<Table> tables;
};
BOOST_DESCRIBE_STRUCT(Sheet, (), (title, date, han_language, page_label, tables))

}  // namespace posada::invoicing
