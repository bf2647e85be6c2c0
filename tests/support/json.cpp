#include "tests/support/json.hpp"

#include <algorithm>

#include "domain/json/write.hpp"
#include "tests/support/checks.hpp"

namespace posada::test {

Json::Json(double number) : value_{.kind = json::Kind::number, .text = fmt::format("{}", number)} {}

Json::Json(std::initializer_list<std::pair<std::string_view, Json>> members) : value_(json::Value::object()) {
    for (const auto& [name, member] : members) value_.set(name, member.value_);
}

Json Json::list(const std::vector<Json>& items) {
    auto array = json::Value::array();
    for (const auto& item : items) array.push(item.value_);
    return array;
}

Json Json::parse(std::string_view text) {
    return ok(json::parse(text, {.values = text.size()}));
}

Json Json::operator[](std::string_view name) const {
    if (!has(name)) throw std::runtime_error(fmt::format("no member {} in {}", name, dump()));
    return *value_.find(name);
}

Json Json::operator[](int index) const {
    if (index >= size()) throw std::runtime_error(fmt::format("no item {} in {}", index, dump()));
    return value_.children[index];
}

Json Json::each(std::string_view name) const {
    std::vector<Json> members;
    for (const auto& item : items()) members.push_back(item[name]);
    return list(members);
}

Json Json::with(const Json& more) const {
    auto merged = value_;
    for (const auto& member : more.value_.children) merged.set(member.key, member);
    return merged;
}

std::string Json::dump() const {
    return json::write(value_);
}

bool operator==(const Json& left, const Json& right) {
    if (left.value_.kind != right.value_.kind || left.str() != right.str() || left.size() != right.size()) return false;
    if (left.value_.kind != json::Kind::object) return left.items() == right.items();
    return std::ranges::all_of(left.value_.children, [&](const auto& member) {
        return right.has(member.key) && right[member.key] == Json(member);
    });
}

}  // namespace posada::test
