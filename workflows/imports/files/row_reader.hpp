#pragma once

#include "workflows/imports/files/cell_text.hpp"
#include "workflows/imports/files/dates.hpp"
#include "workflows/imports/files/sheet.hpp"

namespace posada::importing {

/// Reads a row's fields as typed values, and gathers what is wrong with them. A blank field gives nothing.
/// No message quotes a text, since any cell may hold personal data.
class RowReader {
public:
    RowReader(const Sheet& read_from, const Row& row) : sheet(read_from), row_(row) {}

    Cell cell(Field field);

    /// `parse` takes the field's text, on one line.
    template <class Parse>
    auto read(Field field, const Parse& parse) {
        const auto text = one_line(cell(field).text);
        using Value = std::invoke_result_t<Parse, std::string_view>::value_type;
        return text.empty() ? std::optional<Value>() : accept(field, parse(text));
    }

    template <Textual T>
    std::optional<T> line(Field field) {
        return read(field, from_text<T>);
    }

    /// With its line breaks.
    template <Textual T>
    std::optional<T> prose(Field field) {
        const auto text = cell(field).text;
        return text.empty() ? std::nullopt : accept(field, from_text<T>(text));
    }

    template <int Min, int Max>
    void count(Field field, std::optional<Count<Min, Max>>& out) {
        if (const auto number = whole_number(field, Min, Max)) out = Count<Min, Max>{*number};
    }

    /// An id from another system, with all of its digits.
    std::optional<Name> code(Field field);
    std::optional<Money> amount(Field field, std::optional<Currency> currency);
    /// What the `currency` field says, or else the amount's own cell or header.
    std::optional<Currency> currency_of(Field amount_field);
    std::optional<Moment> moment(Field field);

    void fail(Field field, std::string message) { errors.add(name_of(field), std::move(message)); }
    /// Unless the field has a fault already.
    void require(Field field, bool present);

    template <class T>
    std::optional<T> accept(Field field, Parsed<T> parsed) {
        if (parsed) return std::optional<T>(std::in_place, *std::move(parsed));
        fail(field, std::move(parsed).error());
        return std::nullopt;
    }

    /// Equal for rows whose fields have the same texts.
    [[nodiscard]] std::size_t fingerprint() const { return fingerprint_; }

    const Sheet& sheet;
    FieldErrors errors;
    /// What was passed over in a row that can still go in.
    std::vector<std::string> remarks;

private:
    std::optional<int> whole_number(Field field, int min, int max);

    const Row& row_;
    std::size_t fingerprint_ = 0;
};

}  // namespace posada::importing
