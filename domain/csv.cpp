#include "domain/csv.hpp"

#include <algorithm>

#include "domain/unicode.hpp"

namespace posada::csv {
namespace {

/// Whether a spreadsheet could start a cell at `at`, and find a formula there. Some drop leading spaces and quotes.
bool formula_starts_at(std::string_view text, std::size_t at) {
    if (at > 0 && !std::string_view(",;|\t\r\n").contains(text[at - 1])) return false;
    const auto first = text.find_first_not_of("' \"", at);
    return first != std::string_view::npos && std::string_view(at == 0 ? "=+-@\t\r" : "=+-@").contains(text[first]);
}

/// Amounts are JSON strings.
bool is_number(const json::Value& value) {
    if (value.kind == json::Kind::number) return true;
    if (!value.text.starts_with('-')) return false;
    const auto parts = split(std::string_view(value.text).substr(1), '.');
    return parts.size() <= 2 && std::ranges::all_of(parts, is_all_digits);
}

std::string quoted_cell(const std::string& text) {
    if (text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
    std::string cell = "\"";
    for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
    return cell + '"';
}

}  // namespace

std::string guarded(std::string_view text) {
    std::string cell;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (formula_starts_at(text, at)) cell += '\'';
        cell += text[at];
    }
    return cell;
}

std::string unguarded(std::string_view cell) {
    if (!cell.contains('\'')) return std::string(cell);
    std::string text;
    for (std::size_t at = 0; at < cell.size(); ++at) {
        if (cell[at] != '\'' || !formula_starts_at(cell, at)) text += cell[at];
    }
    return text;
}

std::string cell_text(const json::Value& value) {
    if (!value.text.empty()) return value.text;
    std::string text;
    for (const auto& item : value.children) text += (text.empty() ? "" : ", ") + item.text;
    return text;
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
        text += is_number(*member) ? member->text : quoted_cell(guarded(cell_text(*member)));
    }
    return text + "\r\n";
}

}  // namespace posada::csv
