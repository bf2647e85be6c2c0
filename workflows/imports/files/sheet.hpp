#pragma once

#include "domain/money.hpp"
#include "workflows/imports/files/mapping.hpp"
#include "workflows/imports/files/table.hpp"

namespace posada::importing {

/// A table whose columns are mapped to fields.
struct Sheet {
    Kind kind = Kind::lodgings;
    Table table;
    Mapping mapping;

    // From the options; or else, after `survey`, from the values that leave no doubt, if they all agree.
    std::optional<DateOrder> dates;
    std::optional<DecimalMark> decimal;
    /// From a header such as `Price (EUR)`.
    std::optional<Currency> currency;
    /// The stars come from a column of official classes, of which only some are stars.
    bool stars_among_classes = false;
    /// Known after `survey`; blank ones are not counted.
    std::int64_t rows = 0;

    static Result<Sheet> open(Kind kind, const File& file, const Options& options);

    /// Reads it through, so that a malformed file is known before anything is written. `watch` hears of the rows
    /// counted so far, and may end it.
    Result<> survey(const std::function<Result<>(std::int64_t)>& watch);

    /// The field's cleaned text in that row; empty if it has none.
    [[nodiscard]] Cell cell(const Row& row, Field field) const;
    /// What a row that is not data is: "a total", "a note" or "the header again".
    [[nodiscard]] std::optional<std::string_view> non_data_kind(const Row& row) const;
};

}  // namespace posada::importing
