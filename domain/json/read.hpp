#pragma once

#include <limits>
#include <span>

#include "domain/json/fields.hpp"
#include "domain/json/value.hpp"
#include "domain/json/write.hpp"
#include "domain/time.hpp"

namespace posada::json {

struct ReadOptions {
    /// Ignore fields that the struct does not have. A reader of stored events must do so.
    bool ignore_unknown = false;
    /// The input is a query string or a row of cells. Numbers and booleans arrive as text, and a single value counts as
    /// a list with one item.
    bool from_strings = false;
    /// Read as ASP.NET's model binding does. Names match in any case, and the last duplicate wins. No field is
    /// required. Numbers and booleans may be quoted, text may be a bare number, and a null text or list is empty.
    bool lenient = false;
    /// The current time, for a struct whose `check` takes it as a second argument.
    std::optional<Instant> now;
    /// A traveller sent it, so a struct's `check_travellers` applies too.
    bool from_traveller = false;
};

/// Reads a Value into described structs. It continues after an error, so that all errors are reported at once.
class Reader {
public:
    explicit Reader(ReadOptions options = {}) : options_(options) {}

    template <class T>
    void read(const Value& value, T& out) {
        if constexpr (std::same_as<T, Value>) {
            out = value;
        } else if constexpr (is_cached_json<T>) {
            std::remove_cvref_t<decltype(*out)> inner;
            read(value, inner);
            out = with_cached_json(std::move(inner));
        } else if constexpr (is_optional<T>) {
            if (value.kind != Kind::null || is_clearable<T>) read(value, out.emplace());
        } else if constexpr (std::same_as<T, bool>) {
            out = boolean(value);
        } else if constexpr (std::integral<T>) {
            using Limits = std::numeric_limits<T>;
            out = static_cast<T>(integer(value, {.min = Limits::min(), .max = Limits::max()}));
        } else if constexpr (is_ordinal<T>) {
            read(value, out.value);
        } else if constexpr (std::floating_point<T>) {
            out = real(value);
        } else if constexpr (Textual<T>) {
            read_text(value, out);
        } else if constexpr (std::same_as<T, std::string>) {
            out = string(value);
        } else if constexpr (Sequence<T>) {
            read_items(value, out);
        } else if constexpr (bounds_of<T>.has_value()) {
            out.value = static_cast<int>(integer(value, *bounds_of<T>));
        } else if (check_members(value, field_names<T>())) {
            read_members(value, out, Members<T>{});
        }
    }

    FieldErrors errors;

private:
    /// One segment of the path to the field being read: a member's name or, if that is empty, an array index.
    struct Step {
        std::string_view name;
        std::size_t index = 0;
    };

    template <class T>
    void read_text(const Value& value, T& out) {
        static const bool numeric = TextForm<T>::shape().numeric;
        if (!is_text(value, numeric)) return;
        if (auto parsed = from_text<T>(value.text)) {
            out = *std::move(parsed);
        } else {
            fail(parsed.error());
        }
    }

    template <class T>
    void read_items(const Value& value, T& out) {
        for (const auto& item : items(value, bounds_of<T>)) {
            path_.push_back({.index = out.size()});
            read(item, out.emplace_back());
            path_.pop_back();
        }
    }

    template <class T, template <class...> class Pack, class... Member>
    void read_members([[maybe_unused]] const Value& object, T& out, Pack<Member...> /*members*/) {
        [[maybe_unused]] auto name = field_names<T>().begin();
        (read_member(object, *name++, out.*Member::pointer), ...);
    }

    template <class T>
    void read_member(const Value& object, std::string_view name, T& out) {
        if (const auto* member = enter(object, name, is_required<T>)) read(*member, out);
        path_.pop_back();
    }

    const Value* enter(const Value& object, std::string_view name, bool required);
    bool check_members(const Value& value, const std::vector<std::string>& names);
    std::span<const Value> items(const Value& value, std::optional<Bounds> bounds);
    bool is_text(const Value& value, bool numeric);
    bool boolean(const Value& value);
    std::int64_t integer(const Value& value, Bounds bounds);
    double real(const Value& value);
    std::string string(const Value& value);
    void fail(std::string message);

    ReadOptions options_;
    std::vector<Step> path_;
};

/// Reads a T. If T has a member `check(FieldErrors&)`, it is called to add the errors that involve several fields.
template <class T>
Result<T> read(const Value& value, ReadOptions options = {}) {
    Reader reader(options);
    T out{};
    reader.read(value, out);
    if constexpr (requires { out.check(reader.errors); }) out.check(reader.errors);
    if constexpr (requires { out.check(reader.errors, Instant{}); }) {
        if (options.now) out.check(reader.errors, *options.now);
    }
    if constexpr (requires { out.check_travellers(reader.errors); }) {
        if (options.from_traveller) out.check_travellers(reader.errors);
    }
    if (!reader.errors.empty()) return invalid(std::move(reader.errors));
    return out;
}

template <class T>
Result<T> read(std::string_view text, ReadOptions options = {}) {
    return read<T>(TRY(parse(text)), options);
}

}  // namespace posada::json
