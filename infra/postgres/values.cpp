#include "infra/postgres/values.hpp"

#include "infra/crypto.hpp"

namespace posada::pg {

void ArrayLiteral::add(const Cell& item) {
    if (text_.size() > 1) text_ += ',';
    if (!item) {
        text_ += "NULL";
        return;
    }
    text_ += '"';
    for (const char c : *item) {
        if (c == '"' || c == '\\') text_ += '\\';
        text_ += c;
    }
    text_ += '"';
}

std::vector<std::string> split_array(std::string_view literal) {
    if (literal.size() <= 2) return {};
    std::vector<std::string> items(1);
    bool quoted = false;
    for (std::size_t at = 1; at + 1 < literal.size(); ++at) {
        if (literal[at] == '"') {
            quoted = !quoted;
        } else if (literal[at] == ',' && !quoted) {
            items.emplace_back();
        } else {
            at += literal[at] == '\\' ? 1 : 0;
            items.back() += literal[at];
        }
    }
    return items;
}

std::string bytea_literal(std::string_view bytes) {
    return "\\x" + crypto::to_hex(bytes);
}

std::string parse_bytea(std::string_view literal) {
    auto bytes = literal.starts_with("\\x") ? crypto::from_hex(literal.substr(2)) : std::nullopt;
    if (!bytes) unreadable("not a bytea in hex");
    return *std::move(bytes);
}

Instant parse_timestamp(std::string_view literal) {
    // Every session is in UTC, which gives "2030-01-15 14:30:00.25+00".
    auto text = std::string(literal) + ":00";
    if (text.size() > 10) text[10] = 'T';
    const auto instant = from_text<Instant>(text);
    if (!instant) unreadable("not a timestamptz");
    return *instant;
}

void unreadable(std::string_view reason) {
    throw std::runtime_error(fmt::format("a value from PostgreSQL cannot be read: {}", reason));
}

}  // namespace posada::pg
