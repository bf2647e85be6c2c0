#pragma once

#include <boost/describe/enum.hpp>
#include <boost/describe/enumerators.hpp>
#include <boost/mp11/algorithm.hpp>
#include <fmt/format.h>

#include <charconv>
#include <expected>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace posada {

/// A parsed value or an error message. The message is worded to follow the field's name: "must be a date".
template <class T>
using Parsed = std::expected<T, std::string>;

inline std::unexpected<std::string> must(std::string_view what) {
    return std::unexpected(fmt::format("must {}", what));
}

/// The JSON Schema constraints of a type's text form.
struct TextShape {
    std::string_view format;
    std::string_view pattern;
    std::string_view example;
    std::size_t min_length = 0;
    std::size_t max_length = 0;
    std::vector<std::string_view> choices;
    /// Input may also be a JSON number.
    bool numeric = false;
};

/// A type's text form in JSON, SQL, URLs and flags. A specialisation has static `parse`, `print` and `shape`.
template <class T>
struct TextForm {};

template <class T>
concept Textual = requires(const T& value) { TextForm<T>::print(value); };

template <Textual T>
std::string to_text(const T& value) {
    return TextForm<T>::print(value);
}

template <Textual T>
Parsed<T> from_text(std::string_view text) {
    return TextForm<T>::parse(text);
}

/// Parses all of `text` as an integer, or returns empty.
template <std::integral T>
std::optional<T> parse_integer(std::string_view text, int base = 10) {
    T value{};
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value, base);
    if (error != std::errc{} || end != text.end()) return std::nullopt;
    return value;
}

/// A class can define its own text form with the members `parse`, `text` and `shape`.
template <class T>
    requires requires(const T& value) { value.text(), T::shape(); }
struct TextForm<T> {
    static Parsed<T> parse(std::string_view text) { return T::parse(text); }
    static std::string print(const T& value) { return std::string(value.text()); }
    static TextShape shape() { return T::shape(); }
};

/// An enum is written as the enumerator's name. The enumerators must count up from zero.
template <class E>
    requires boost::describe::has_describe_enumerators<E>::value
struct TextForm<E> {
    static const std::vector<std::string_view>& names() {
        static const auto all = []<template <class...> class List, class... Each>(List<Each...>) {
            return std::vector<std::string_view>{Each::name...};
        }(boost::describe::describe_enumerators<E>{});
        return all;
    }
    static Parsed<E> parse(std::string_view text) {
        for (std::size_t i = 0; i < names().size(); ++i) {
            if (names()[i] == text) return static_cast<E>(i);
        }
        return must(fmt::format("be one of {}", fmt::join(names(), ", ")));
    }
    static std::string print(E value) { return std::string(names().at(static_cast<std::size_t>(value))); }
    static TextShape shape() { return {.choices = names()}; }
};

}  // namespace posada
