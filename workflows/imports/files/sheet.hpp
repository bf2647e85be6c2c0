#pragma once

#include "domain/coordinates.hpp"
#include "domain/money.hpp"
#include "workflows/imports/files/mapping.hpp"
#include "workflows/imports/files/table.hpp"

namespace posada::importing {

/// A table whose columns are mapped to fields.
struct Sheet {
    Kind kind = Kind::lodgings;
    Table table;
    Mapping mapping;

    // These come from the options. Otherwise `scan` infers them from the unambiguous values, if those all agree.
    std::optional<DateOrder> dates;
    std::optional<DecimalMark> decimal;
    /// The currency named in a header such as `Price (EUR)`.
    std::optional<Currency> currency;
    /// True if the stars come from a column of official classes, only some of which are star ratings.
    bool stars_among_classes = false;
    /// True if all the rows that name a lodging name the same one.
    bool has_one_lodging = false;
    /// Where most of the file's lodgings are, going by the first thousand that have coordinates.
    std::optional<Coordinates> middle;
    /// The number of non-blank rows. It is set by `scan`.
    std::int64_t rows = 0;

    static Result<Sheet> open(Kind kind, const File& file, const Options& options);

    /// Reads the whole file once, so that a malformed file is detected before anything is written. `watch` is called
    /// with the number of rows so far, and can stop the pass by returning an error.
    Result<> scan(const std::function<Result<>(std::int64_t)>& watch);

    /// The field's cleaned text in that row, or an empty cell if there is none.
    [[nodiscard]] Cell cell(const Row& row, Field field) const;
    [[nodiscard]] bool is_own_export() const { return mapping[Field::revision].exists(); }
    [[nodiscard]] bool holds_personal_data(std::size_t column) const;
    /// Whether a report may quote that value of the field. It must not quote a guest's data.
    [[nodiscard]] bool may_quote(Field field, std::string_view text) const;
    /// The column as reports and options name it.
    [[nodiscard]] std::string column_name(std::size_t column) const;

    /// If the row is not data, says what it is, such as "a total" or "the header again".
    [[nodiscard]] std::optional<std::string_view> non_data_kind(const Row& row) const;
};

/// The cell's cleaned text. It is empty if the row has no such cell, or the cell says that it has no value.
std::string text_at(const Row& row, std::size_t column);

}  // namespace posada::importing
