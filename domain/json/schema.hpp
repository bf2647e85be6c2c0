#pragma once

#include <typeinfo>

#include "domain/json/fields.hpp"
#include "domain/json/value.hpp"

namespace posada::json {

/// What a schema describes. Input must have no unknown fields, output always has every field, and a stored event leaves
/// out its empty fields.
enum class Use : std::uint8_t { input, output, stored };

/// Makes JSON Schemas (2020-12) of described structs. Each struct is defined once and referred to by name.
class Schemas {
public:
    /// Returns the description of a member of the struct that declares it, or an empty text.
    using Describe = std::string (*)(const std::type_info& owner, std::string_view member);

    /// `location` is where the caller will put `definitions()`, such as "#/$defs/".
    explicit Schemas(std::string location, Describe describe = nullptr)
        : location_(std::move(location)), describe_(describe) {}

    template <class T>
    Value of(Use use) {
        if constexpr (std::same_as<T, Value> || std::same_as<T, Raw>) {
            return Value::object();
        } else if constexpr (is_cached_json<T>) {
            return of<std::remove_cvref_t<decltype(*std::declval<T>())>>(use);
        } else if constexpr (is_clearable<T>) {
            return of<typename T::value_type>(use);
        } else if constexpr (is_optional<T>) {
            return nullable(of<typename T::value_type>(use));
        } else if constexpr (std::same_as<T, bool>) {
            return typed("boolean");
        } else if constexpr (std::is_arithmetic_v<T> || is_ordinal<T>) {
            return typed(std::floating_point<T> ? "number" : "integer");
        } else if constexpr (Textual<T>) {
            return TextualNumber<T> && use != Use::input ? typed("number") : text(TextForm<T>::shape(), use);
        } else if constexpr (std::same_as<T, std::string>) {
            return typed("string");
        } else if constexpr (Sequence<T>) {
            return list(of<typename T::value_type>(use), bounds_of<T>);
        } else if constexpr (Dictionary<T>) {
            return typed("object").set("additionalProperties", of<typename T::mapped_type>(use));
        } else if constexpr (bounds_of<T>.has_value()) {
            return count(*bounds_of<T>);
        } else {
            return define(typeid(T), use, object(fields<T>(use), use));
        }
    }

    struct Field {
        std::string name;
        Value schema;
        bool required = false;
        std::string description;
    };

    template <Described T>
    std::vector<Field> fields(Use use) {
        std::vector<Field> all;
        add_fields(all, use, Members<T>{});
        return all;
    }

    [[nodiscard]] const Value& definitions() const { return definitions_; }
    /// Returns the schema of an optional field without the null alternative.
    static Value without_null(const Value& schema);

private:
    template <template <class...> class Pack, class... Member>
    void add_fields(std::vector<Field>& all, [[maybe_unused]] Use use, Pack<Member...> /*members*/) {
        (add_field(all, Member::pointer, Member::name, use), ...);
    }

    template <class T, class Owner>
    void add_field(std::vector<Field>& all, T Owner::* /*member*/, const char* name, Use use) {
        append(all, typeid(Owner), name, of<T>(use), is_required<T> || (use == Use::output && !is_clearable<T>));
    }

    void append(std::vector<Field>& all, const std::type_info& owner, const char* name, Value schema,
                bool required) const;
    static Value typed(std::string_view type);
    static Value nullable(Value schema);
    static Value text(const TextShape& shape, Use use);
    static Value list(Value item, std::optional<Bounds> bounds);
    static Value count(Bounds bounds);
    static Value object(std::vector<Field> fields, Use use);
    Value define(const std::type_info& type, Use use, Value schema);

    std::string location_;
    Describe describe_;
    Value definitions_ = Value::object();
};

}  // namespace posada::json
