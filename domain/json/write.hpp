#pragma once

#include <fmt/format.h>

#include <memory>

#include "domain/json/fields.hpp"
#include "domain/json/value.hpp"

namespace posada::json {

/// How to write an empty optional member. The API writes a null, and stored events omit the member.
enum class Nulls : std::uint8_t { write, omit };

/// Writes described structs and Values as one line of JSON.
class Writer {
public:
    explicit Writer(Nulls nulls = Nulls::write) : nulls_(nulls) {}

    template <class T>
    void write(const T& value) {
        if constexpr (std::same_as<T, Value>) {
            tree(value);
        } else if constexpr (std::same_as<T, Raw>) {
            raw(value.json);
        } else if constexpr (is_cached_json<T>) {
            raw(value.json());
        } else if constexpr (is_optional<T>) {
            value ? write(*value) : raw("null");
        } else if constexpr (std::same_as<T, bool>) {
            raw(value ? "true" : "false");
        } else if constexpr (std::integral<T>) {
            integer(value);
        } else if constexpr (std::floating_point<T>) {
            real(value);
        } else if constexpr (std::convertible_to<const T&, std::string_view>) {
            string(value);
        } else if constexpr (TextualNumber<T>) {
            raw(to_text(value));
        } else if constexpr (Textual<T>) {
            string(to_text(value));
        } else if constexpr (Sequence<T>) {
            open('[');
            for (const auto& item : value) write(item);
            close(']');
        } else if constexpr (Dictionary<T>) {
            begin_object();
            for (const auto& [name, item] : value) member(name, item);
            end_object();
        } else if constexpr (bounds_of<T>.has_value() || is_ordinal<T>) {
            integer(value.value);
        } else {
            begin_object();
            members(value);
            end_object();
        }
    }

    template <class T>
    void member(std::string_view name, const T& value) {
        if (omits(value)) return;
        key(name);
        write(value);
    }

    /// Adds a struct's members to the object that is open.
    template <Described T>
    void members(const T& value) {
        members(value, Members<T>{});
    }

    void begin_object() { open('{'); }
    void end_object() { close('}'); }
    std::string take() { return fmt::to_string(text_); }

private:
    template <class T, template <class...> class Pack, class... Member>
    void members([[maybe_unused]] const T& value, Pack<Member...> /*members*/) {
        [[maybe_unused]] auto name = field_names<T>().begin();
        (field(*name++, value.*Member::pointer), ...);
    }

    /// Like `member`, for a name that needs no escapes.
    void field(std::string_view name, const auto& value) {
        if (omits(value)) return;
        plain_key(name);
        write(value);
    }

    template <class T>
    [[nodiscard]] bool omits(const T& value) const {
        if constexpr (is_optional<T>) {
            return !value && (is_clearable<T> || nulls_ == Nulls::omit);
        } else if constexpr (is_defaulted<T>) {
            return nulls_ == Nulls::omit && value == T{};
        } else {
            return false;
        }
    }

    /// Appends a comma if one is needed, then makes room for a value of `size` bytes and returns a pointer to it.
    char* room_for(std::size_t size);
    void open(char bracket);
    void close(char bracket);
    void key(std::string_view name);
    void plain_key(std::string_view name);
    void tree(const Value& value);
    void raw(std::string_view json);
    void string(std::string_view text);
    void integer(std::int64_t number);
    void real(double number);

    fmt::basic_memory_buffer<char, 2048> text_;
    bool comma_due_ = false;
    Nulls nulls_;
};

template <class T>
std::string write(const T& value, Nulls nulls = Nulls::write) {
    Writer writer(nulls);
    writer.write(value);
    return writer.take();
}

template <class T>
CachedJson<T> with_cached_json(T value) {
    auto text = write(value);
    return {std::make_shared<const std::pair<T, std::string>>(std::move(value), std::move(text))};
}

}  // namespace posada::json
