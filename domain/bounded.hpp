#pragma once

#include "domain/text_form.hpp"

// Types for input. Their limits are checked on reading and shown in the OpenAPI document. Stored types use plain
// strings and integers instead, so that changing a limit never makes an old event unreadable.
namespace posada {

template <int Min, int Max, int Default = Min>
struct Count {
    int value = Default;
    operator int() const { return value; }  // NOLINT(*-explicit-*): the limits apply only to input
};

template <class T, std::size_t Min, std::size_t Max>
struct List : std::vector<T> {
    using std::vector<T>::vector;
};

enum class Lines : std::uint8_t { one, many };

Parsed<std::string> parse_text(std::string_view text, std::size_t min, std::size_t max, Lines lines);

/// Text of `Min` to `Max` characters. Single-line text is trimmed, and must not contain control characters.
template <std::size_t Min, std::size_t Max, Lines Layout = Lines::many>
struct Text : std::string {
    static Parsed<Text> parse(std::string_view text) {
        auto checked = parse_text(text, Min, Max, Layout);
        if (!checked) return std::unexpected(std::move(checked).error());
        return Text{*std::move(checked)};
    }
    static TextShape shape() { return {.min_length = Min, .max_length = Max}; }
    [[nodiscard]] const std::string& text() const { return *this; }
};

template <std::size_t Min, std::size_t Max>
using Line = Text<Min, Max, Lines::one>;

using Name = Line<1, 200>;
using RoomCode = Line<1, 40>;
/// The code of a rate plan, an extra, a tax or a promotion.
using RuleCode = Line<1, 40>;
using Description = Text<0, 2000>;

/// An e-mail address without a display name.
struct Email : std::string {
    static Parsed<Email> parse(std::string_view text);
    static TextShape shape() { return {.format = "email", .example = "guest@example.com", .max_length = 254}; }
    [[nodiscard]] const std::string& text() const { return *this; }
};

/// An image's location: an http(s) URL, or a relative URL such as that of an upload. Posada never fetches it.
struct ImageUrl : std::string {
    static Parsed<ImageUrl> parse(std::string_view text);
    static TextShape shape() { return {.example = "https://example.com/a.jpg", .min_length = 1, .max_length = 2000}; }
    [[nodiscard]] const std::string& text() const { return *this; }
};

/// A field of a patch. If it is absent, the value stays as it is. If it is null, the value is cleared.
template <class T>
using Clearable = std::optional<std::optional<T>>;

/// An optional member that is left out of the JSON when it is empty, where a plain optional would be null.
template <class T>
using Omissible = Clearable<T>;

/// A member that was added after its struct was first stored. JSON that lacks it reads as `T{}`, and stored JSON leaves
/// it out while it has that value.
template <class T>
struct Defaulted : T {
    using T::T;
    Defaulted() = default;
    Defaulted(T plain) : T(std::move(plain)) {}  // NOLINT(*-explicit-*): it is a T in all but its JSON
};

/// Overwrites `target` if the patch gives a value.
template <class Target, class Given>
void patch(Target& target, const std::optional<Given>& given) {
    if (given) target = *given;
}

}  // namespace posada
