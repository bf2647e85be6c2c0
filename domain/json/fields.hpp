#pragma once

#include <boost/describe/class.hpp>
#include <boost/describe/members.hpp>
#include <boost/mp11/algorithm.hpp>

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "domain/bounded.hpp"
#include "domain/ordinal.hpp"

// A struct that lists its members with BOOST_DESCRIBE_STRUCT can be read, written and given a schema. Its JSON names
// are its members' names in camelCase, so renaming a member changes the API or the stored format.
namespace posada::json {

template <class T>
concept Described = boost::describe::has_describe_members<T>::value;

template <class T>
using Members = boost::describe::describe_members<T, boost::describe::mod_public | boost::describe::mod_inherited>;

std::string camel_case(std::string_view snake_case);

template <template <class...> class Pack, class... Member>
std::vector<std::string> names_of(Pack<Member...> /*members*/) {
    return {camel_case(Member::name)...};
}

template <Described T>
const std::vector<std::string>& field_names() {
    static const auto names = names_of(Members<T>{});
    return names;
}

template <class T>
inline constexpr bool is_optional = false;
template <class T>
inline constexpr bool is_optional<std::optional<T>> = true;

template <class T>
inline constexpr bool is_clearable = false;
template <class T>
inline constexpr bool is_clearable<Clearable<T>> = true;

template <class T>
inline constexpr bool is_defaulted = false;
template <class T>
inline constexpr bool is_defaulted<Defaulted<T>> = true;

/// Whether JSON that is read must have a member of this type.
template <class T>
inline constexpr bool is_required = !is_optional<T> && !is_defaulted<T>;

/// A type whose text form is written as a JSON number.
template <class T>
concept TextualNumber = T::is_json_number;

/// The limits on a Count's value, or on a List's length.
struct Bounds {
    std::int64_t min = 0;
    std::int64_t max = 0;
};

template <class T>
inline constexpr std::optional<Bounds> bounds_of = std::nullopt;
template <int Min, int Max, int Default>
inline constexpr std::optional<Bounds> bounds_of<Count<Min, Max, Default>> = Bounds{.min = Min, .max = Max};
template <class T>
inline constexpr std::optional<Bounds> bounds_of<Defaulted<T>> = bounds_of<T>;
template <class T, std::size_t Min, std::size_t Max>
inline constexpr std::optional<Bounds> bounds_of<List<T, Min, Max>> = Bounds{.min = Min, .max = Max};

template <class T>
concept Sequence = std::derived_from<T, std::vector<typename T::value_type>>;

/// A map from texts, which is written as an object.
template <class T>
concept Dictionary = requires { typename T::mapped_type; };

/// JSON that is already serialised, and is written out unchanged.
struct Raw {
    std::string json;
};

/// A T together with its JSON, for a value that is sent far more often than it changes. Copies share both.
template <class T>
struct CachedJson {
    std::shared_ptr<const std::pair<T, std::string>> both;

    const T& operator*() const { return both->first; }
    const T* operator->() const { return &both->first; }
    [[nodiscard]] const std::string& json() const { return both->second; }
};

template <class T>
inline constexpr bool is_cached_json = false;
template <class T>
inline constexpr bool is_cached_json<CachedJson<T>> = true;

}  // namespace posada::json
