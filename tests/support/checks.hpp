#pragma once

#include <doctest/doctest.h>

#include "domain/ordinal.hpp"
#include "domain/problem.hpp"
#include "domain/text_form.hpp"

namespace posada::test {

/// Returns the value of a Result or a Parsed, and throws if it holds an error.
template <class T, class Error>
T ok(std::expected<T, Error> result) {
    if (result) return *std::move(result);
    if constexpr (std::same_as<Error, Problem>) {
        throw std::runtime_error(to_text(result.error().code) + ": " + result.error().detail);
    } else {
        throw std::runtime_error(result.error());
    }
}

template <class T>
T parsed(std::string_view text) {
    return ok(from_text<T>(text));
}

/// Returns "ok", or the problem's code followed by its invalid fields: "invalid_request checkIn guests".
template <class T>
std::string verdict(const Result<T>& result) {
    if (result) return "ok";
    auto words = to_text(result.error().code);
    for (const auto& [field, messages] : result.error().errors.by_field()) words += ' ' + field;
    return words;
}

}  // namespace posada::test

template <class Kind, class Number>
struct doctest::StringMaker<posada::Ordinal<Kind, Number>> {
    static String convert(posada::Ordinal<Kind, Number> ordinal) { return toString(ordinal.value); }
};

template <posada::Textual T>
struct doctest::StringMaker<T> {
    static String convert(const T& value) { return posada::to_text(value).c_str(); }
};
