#pragma once

#include <algorithm>
#include <functional>
#include <stdexcept>

#include "domain/json/read.hpp"
#include "domain/json/write.hpp"
#include "domain/time.hpp"

// Values in PostgreSQL's text format. A vector is an array, and a described struct is JSON.
namespace posada::pg {

/// A value as text. An empty optional is NULL.
using Cell = std::optional<std::string>;

/// The value of a `bytea` column.
struct Bytes {
    std::string bytes;
};

/// Builds the literal of a one-dimensional array.
class ArrayLiteral {
public:
    void add(const Cell& item);
    std::string finish() && { return std::move(text_) + '}'; }

private:
    std::string text_ = "{";
};

/// Appends the text with a backslash before each character that is in `special`.
void append_escaped(std::string& out, const std::string& text, const char* special);

/// Calls `take` for each item in the literal of a one-dimensional array. A NULL is passed as an empty optional.
void for_each_item(std::string_view literal, const std::function<void(std::optional<std::string_view>)>& take);
std::string bytea_literal(std::string_view bytes);
std::string parse_bytea(std::string_view literal);
Instant parse_timestamp(std::string_view literal);
[[noreturn]] void unreadable(std::string_view reason);

template <class T>
Cell to_sql(const T& value) {
    if constexpr (json::is_optional<T>) {
        return value ? to_sql(*value) : std::nullopt;
    } else if constexpr (std::same_as<T, bool>) {
        return value ? "t" : "f";
    } else if constexpr (std::integral<T>) {
        return std::to_string(value);
    } else if constexpr (is_ordinal<T>) {
        return to_sql(value.value);
    } else if constexpr (std::convertible_to<const T&, std::string_view>) {
        return std::string(value);
    } else if constexpr (std::same_as<T, Bytes>) {
        return bytea_literal(value.bytes);
    } else if constexpr (Textual<T>) {
        return to_text(value);
    } else if constexpr (json::Sequence<T>) {
        ArrayLiteral array;
        for (const auto& item : value) array.add(to_sql(item));
        return std::move(array).finish();
    } else {
        return json::write(value);
    }
}

template <class T>
T from_sql(std::optional<std::string_view> cell) {
    if constexpr (json::is_optional<T>) {
        return cell ? T(from_sql<typename T::value_type>(cell)) : std::nullopt;
    } else if (!cell) {
        unreadable("an unexpected NULL");
    } else if constexpr (std::same_as<T, bool>) {
        return *cell == "t";
    } else if constexpr (std::is_arithmetic_v<T>) {
        T number{};
        const auto [end, error] = std::from_chars(cell->begin(), cell->end(), number);
        if (end != cell->end() || error != std::errc{}) unreadable("not a number, or too large a one");
        return number;
    } else if constexpr (is_ordinal<T>) {
        return T(from_sql<decltype(T::value)>(cell));
    } else if constexpr (std::same_as<T, std::string> || std::same_as<T, json::Raw>) {
        return T{std::string(*cell)};
    } else if constexpr (std::same_as<T, Bytes>) {
        return {parse_bytea(*cell)};
    } else if constexpr (std::same_as<T, Instant>) {
        return parse_timestamp(*cell);
    } else if constexpr (Textual<T>) {
        auto parsed = from_text<T>(*cell);
        if (!parsed) unreadable(parsed.error());
        return *std::move(parsed);
    } else if constexpr (json::Sequence<T>) {
        T items;
        for_each_item(*cell, [&](auto item) { items.push_back(from_sql<typename T::value_type>(item)); });
        return items;
    } else {
        auto parsed = json::read<T>(*cell, {.ignore_unknown = true});
        if (!parsed) unreadable(parsed.error().detail);
        return *std::move(parsed);
    }
}

}  // namespace posada::pg
