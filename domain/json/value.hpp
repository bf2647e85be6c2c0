#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "domain/problem.hpp"

namespace posada::json {

enum class Kind : std::uint8_t { null, boolean, number, string, array, object };

/// A JSON tree. A number is kept as its original text, so it is never rounded.
struct Value {
    Kind kind = Kind::null;
    /// The value's name, if it is a member of an object.
    std::string key;
    std::string text;
    std::vector<Value> children;

    static Value object() { return {.kind = Kind::object}; }
    static Value array() { return {.kind = Kind::array}; }
    static Value string(std::string_view text) { return {.kind = Kind::string, .text = std::string(text)}; }
    static Value number(std::int64_t number) { return {.kind = Kind::number, .text = std::to_string(number)}; }
    static Value boolean(bool truth) { return {.kind = Kind::boolean, .text = truth ? "true" : "false"}; }

    /// The first member of that name, or null.
    [[nodiscard]] const Value* find(std::string_view name) const;
    /// Returns the member of that name, adding it if it is missing. A null value becomes an object.
    Value& operator[](std::string_view name);
    /// Sets a member, and returns this object.
    Value& set(std::string_view name, Value value);
    Value& set(std::string_view name, std::string_view string_value) { return set(name, string(string_value)); }
    /// Appends an item, and returns this array. A null becomes an array.
    Value& push(Value item);

    bool operator==(const Value&) const = default;
};

struct ParseLimits {
    std::size_t depth = 32;
    std::size_t values = 100'000;
};

/// Parses JSON, with or without a byte-order mark. Strings are not checked for valid UTF-8 here. That happens when a
/// string is read into a field, so that the error can name the field.
Result<Value> parse(std::string_view text, ParseLimits limits = {});

}  // namespace posada::json
