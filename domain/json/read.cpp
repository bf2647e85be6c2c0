#include "domain/json/read.hpp"

#include <algorithm>

#include "domain/money.hpp"
#include "domain/unicode.hpp"

namespace posada::json {
namespace {

const Value* last_in_any_case(const Value& object, std::string_view name) {
    const auto wanted = ascii_lower(name);
    const Value* last = nullptr;
    for (const auto& member : object.children) {
        if (ascii_lower(member.key) == wanted) last = &member;
    }
    return last;
}

}  // namespace

const Value* Reader::enter(const Value& object, std::string_view name, bool required) {
    path_.emplace_back().name = name;
    if (options_.lenient) return last_in_any_case(object, name);
    const auto* member = object.find(name);
    if (member == nullptr && required) fail("is required");
    return member;
}

bool Reader::check_members(const Value& value, const std::vector<std::string>& names) {
    if (value.kind != Kind::object) {
        fail("must be an object");
        return false;
    }
    if (options_.ignore_unknown) return true;
    std::vector<bool> seen(names.size());
    for (const auto& member : value.children) {
        const auto index = static_cast<std::size_t>(std::ranges::find(names, member.key) - names.begin());
        path_.push_back({.name = member.key.empty() ? std::string_view("\"\"") : member.key});
        if (index == names.size()) {
            fail("is not a known field");
        } else if (seen[index]) {
            fail("must be given only once");
        } else {
            seen[index] = true;
        }
        path_.pop_back();
    }
    return true;
}

std::span<const Value> Reader::items(const Value& value, std::optional<Bounds> bounds) {
    if (options_.from_strings && value.kind == Kind::string) return {&value, 1};
    if (options_.lenient && value.kind == Kind::null) return {};
    if (value.kind != Kind::array) {
        fail("must be a list");
        return {};
    }
    const auto size = std::ssize(value.children);
    if (bounds && (size < bounds->min || size > bounds->max)) {
        fail(fmt::format("must have {} to {} items", bounds->min, bounds->max));
        return {};
    }
    return value.children;
}

bool Reader::is_text(const Value& value, bool numeric) {
    if (value.kind == Kind::string || (numeric && value.kind == Kind::number)) return true;
    fail(options_.from_strings && value.kind == Kind::array ? "must be given only once" : "must be a string");
    return false;
}

bool Reader::boolean(const Value& value) {
    if (options_.lenient) {
        const auto word = ascii_lower(trim(value.text));
        if (word == "true" || word == "1") return true;
        if (word == "false" || word == "0") return false;
    }
    const bool spelled = options_.from_strings && (value.text == "true" || value.text == "false");
    if (value.kind != Kind::boolean && !spelled) fail("must be true or false");
    return value.text == "true";
}

std::int64_t Reader::integer(const Value& value, Bounds bounds) {
    std::optional<std::int64_t> number;
    if (value.kind == Kind::number || (options_.from_strings && value.kind == Kind::string)) {
        number = parse_integer<std::int64_t>(value.text);
    }
    if (options_.lenient && value.kind == Kind::string) number = parse_integer<std::int64_t>(trim(value.text));
    if (!number && value.kind == Kind::number) {
        // JSON Schema counts 2.0 and 1e2 as integers.
        const auto decimal = Money::parse(value.text);
        if (const auto whole = decimal ? decimal->with_decimals(0) : std::nullopt) number = whole->minor;
    }
    if (number && *number >= bounds.min && *number <= bounds.max) return *number;
    fail(fmt::format("must be a whole number from {} to {}", bounds.min, bounds.max));
    return bounds.min;
}

double Reader::real(const Value& value) {
    const std::string_view text = value.text;
    double number = 0;
    if (value.kind != Kind::number || std::from_chars(text.begin(), text.end(), number).ec != std::errc{}) {
        fail("must be a number");
    }
    return number;
}

std::string Reader::string(const Value& value) {
    if (options_.lenient && value.kind == Kind::null) return {};
    if (!is_text(value, options_.lenient)) return {};
    if (count_characters(value.text)) return value.text;
    fail("must be valid Unicode without NUL characters");
    return {};
}

void Reader::fail(std::string message) {
    std::string field;
    for (const auto& step : path_) {
        if (step.name.empty()) {
            field += fmt::format("[{}]", step.index);
        } else {
            field.append(field.empty() ? "" : ".").append(step.name);
        }
    }
    errors.add(field, std::move(message));
}

}  // namespace posada::json
