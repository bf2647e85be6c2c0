#pragma once

#include "workflows/imports/files/cell_text.hpp"
#include "workflows/imports/files/dates.hpp"
#include "workflows/imports/files/sheet.hpp"
#include "workflows/imports/files/unknown_value.hpp"

namespace posada::importing {

/// Reads a row's fields as typed values, and collects their errors. A blank field reads as an empty optional. Only
/// `word` quotes a cell's text, because any cell may hold personal data.
class RowReader {
public:
    RowReader(const Sheet& read_from, const Row& row, UnknownValues& unknown)
        : sheet(read_from), row_(row), unknown_(unknown) {}

    Cell cell(Field field);
    /// The text of a column that feeds no field by itself.
    std::string text_in(std::size_t column);

    /// Reads a field by passing its text, joined into one line, to `parse`.
    template <class Parse>
    auto read(Field field, const Parse& parse) {
        const auto text = one_line(cell(field).text);
        using Value = std::invoke_result_t<Parse, std::string_view>::value_type;
        return text.empty() ? std::optional<Value>() : accept(field, parse(text));
    }

    /// Reads a field that holds one of a few words.
    template <class T>
    std::optional<T> word(Field field, Parsed<T> (*parse)(std::string_view), std::vector<std::string> (*choices)()) {
        return read(field, [&](std::string_view text) -> Parsed<T> {
            auto meaning = parse(text);
            if (meaning) return meaning;
            return std::unexpected(unknown_.add(sheet, field, text, choices(), meaning.error()));
        });
    }

    template <Textual T>
    std::optional<T> line(Field field) {
        return read(field, from_text<T>);
    }

    /// Reads a text, keeping its line breaks.
    template <Textual T>
    std::optional<T> prose(Field field) {
        const auto text = cell(field).text;
        return text.empty() ? std::nullopt : accept(field, from_text<T>(text));
    }

    template <int Min, int Max>
    void count(Field field, std::optional<Count<Min, Max>>& out) {
        if (const auto number = whole_number(field, Min, Max)) out = Count<Min, Max>{*number};
    }

    /// Reads an id from another system. It is an error if a spreadsheet has rounded the id.
    std::optional<Name> code(Field field);
    std::optional<Money> amount(Field field, std::optional<Currency> currency);
    /// The currency in the `currency` field, or else the one named in the amount's own cell or header.
    std::optional<Currency> currency_of(Field amount_field);
    std::optional<Moment> moment(Field field);

    void fail(Field field, std::string message) { errors.add(name_of(field), std::move(message)); }
    /// Adds a warning, unless the row has it already.
    void remark(std::string_view warning);
    /// Adds "is required" if the field is not present, unless the field already has an error.
    void require(Field field, bool present);

    template <class T>
    std::optional<T> accept(Field field, Parsed<T> parsed) {
        if (parsed) return std::optional<T>(std::in_place, *std::move(parsed));
        fail(field, std::move(parsed).error());
        return std::nullopt;
    }

    /// A hash of the fields read so far. It is equal for rows whose fields have the same texts.
    [[nodiscard]] std::size_t fingerprint() const { return fingerprint_; }

    const Sheet& sheet;
    FieldErrors errors;
    /// Warnings about values that were left out of a row that can still be imported.
    std::vector<std::string> remarks;

private:
    std::optional<int> whole_number(Field field, int min, int max);

    const Row& row_;
    UnknownValues& unknown_;
    std::size_t fingerprint_ = 0;
};

}  // namespace posada::importing
