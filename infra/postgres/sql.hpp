#pragma once

#include "infra/postgres/values.hpp"

namespace posada::pg {

/// A statement built from parts. Values never enter its text: each `{}` becomes the next parameter `$n`.
class Sql {
public:
    template <class... Values>
    explicit Sql(std::string_view part, const Values&... values) {
        add(part, values...);
    }

    template <class... Values>
    Sql& add(std::string_view part, const Values&... values) {
        append(part, {to_sql(values)...});
        return *this;
    }

    /// Adds the part only if there is a value for it.
    template <class T>
    Sql& add_if(std::string_view part, const std::optional<T>& value) {
        return value ? add(part, *value) : *this;
    }

    Sql& add(const Sql& other);

    /// The statement's text, with `$1`, `$2`… in place of the values.
    [[nodiscard]] std::string text() const;
    [[nodiscard]] const std::vector<Cell>& values() const { return values_; }

private:
    void append(std::string_view part, std::vector<Cell> values);

    std::string text_;
    std::vector<Cell> values_;
};

/// Transposes rows of a described struct into one array per member, for `unnest($1::…[], $2::…[])`.
template <json::Described Row>
std::vector<Cell> columns_of(const std::vector<Row>& rows) {
    std::vector<Cell> columns;
    boost::mp11::mp_for_each<json::Members<Row>>([&](auto member) {
        ArrayLiteral column;
        for (const auto& row : rows) column.add(to_sql(row.*member.pointer));
        columns.emplace_back(std::move(column).finish());
    });
    return columns;
}

/// Quotes an identifier, for the few places where a parameter cannot be used.
std::string quote_name(std::string_view name);

}  // namespace posada::pg
