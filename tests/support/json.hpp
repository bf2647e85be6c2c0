#pragma once

#include <ostream>

#include "domain/json/value.hpp"

namespace posada::test {

/// JSON that is brief to write and to look into: `Json{{"guests", {{"adults", 2}}}}`, `body["items"][0]["total"]`.
// NOLINTBEGIN(*-explicit-*)
class Json {
public:
    Json(std::nullptr_t = nullptr) {}
    Json(json::Value value) : value_(std::move(value)) { value_.key.clear(); }
    Json(const char* text) : value_(json::Value::string(text)) {}
    Json(const std::string& text) : value_(json::Value::string(text)) {}
    Json(int number) : value_(json::Value::number(number)) {}
    Json(double number);
    Json(bool truth) : value_(json::Value::boolean(truth)) {}
    Json(std::initializer_list<std::pair<std::string_view, Json>> members);
    // NOLINTEND(*-explicit-*)

    static Json object() { return json::Value::object(); }
    static Json list(const std::vector<Json>& items);
    static Json parse(std::string_view text);

    /// These throw if there is no such member or item.
    Json operator[](std::string_view name) const;
    Json operator[](int index) const;
    [[nodiscard]] bool has(std::string_view name) const { return value_.find(name) != nullptr; }

    [[nodiscard]] std::vector<Json> items() const { return {value_.children.begin(), value_.children.end()}; }
    [[nodiscard]] int size() const { return static_cast<int>(value_.children.size()); }
    /// Collects the member `name` of each item into a list.
    [[nodiscard]] Json each(std::string_view name) const;
    /// The text of a string or a number.
    [[nodiscard]] std::string str() const { return value_.text; }
    /// A copy of this object with the members of `more` set.
    [[nodiscard]] Json with(const Json& more) const;
    [[nodiscard]] std::string dump() const;
    [[nodiscard]] const json::Value& value() const { return value_; }

    /// The order of an object's members does not matter.
    friend bool operator==(const Json& left, const Json& right);
    friend std::ostream& operator<<(std::ostream& out, const Json& json) { return out << json.dump(); }

private:
    json::Value value_;
};

}  // namespace posada::test
