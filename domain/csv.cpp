#include "domain/csv.hpp"

namespace posada::csv {
namespace {

bool looks_like_formula(std::string_view text) {
    const auto first = text.find_first_not_of('\'');
    return first != std::string_view::npos && std::string_view("=+-@\t\r").contains(text[first]);
}

std::string quoted_cell(const std::string& text) {
    if (text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
    std::string cell = "\"";
    for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
    return cell + '"';
}

}  // namespace

std::string guarded(std::string_view text) {
    return std::string(looks_like_formula(text) ? "'" : "").append(text);
}

std::string_view unguarded(std::string_view cell) {
    return cell.starts_with('\'') && looks_like_formula(cell) ? cell.substr(1) : cell;
}

std::string line(std::span<const std::string> cells) {
    std::string text;
    for (const auto& cell : cells) text.append(&cell == cells.data() ? "" : ",").append(quoted_cell(guarded(cell)));
    return text + "\r\n";
}

std::string line(std::span<const std::string> columns, const json::Value& object) {
    std::string text;
    for (const auto& column : columns) {
        if (&column != columns.data()) text += ',';
        const auto* member = object.find(column);
        if (member == nullptr) continue;
        // A negative number is no formula, and must stay a number.
        text += member->kind == json::Kind::number ? member->text : quoted_cell(guarded(member->text));
    }
    return text + "\r\n";
}

}  // namespace posada::csv
