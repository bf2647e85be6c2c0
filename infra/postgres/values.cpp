#include "infra/postgres/values.hpp"

#include <cstring>

namespace posada::pg {

void ArrayLiteral::add(const Cell& item) {
    if (text_.size() > 1) text_ += ',';
    if (!item) {
        text_ += "NULL";
        return;
    }
    text_ += '"';
    append_escaped(text_, *item, "\"\\");
    text_ += '"';
}

void append_escaped(std::string& out, const std::string& text, const char* special) {
    for (std::size_t at = 0; at < text.size(); ++at) {
        const auto plain = std::strcspn(&text[at], special);
        out.append(text, at, plain);
        at += plain;
        if (at < text.size()) out.append(1, '\\').append(1, text[at]);
    }
}

void for_each_item(std::string_view literal, const std::function<void(std::optional<std::string_view>)>& take) {
    std::string unquoted;
    for (std::size_t at = 1; at + 1 < literal.size(); ++at) {
        if (literal[at] != '"') {
            const auto start = at;
            while (at + 1 < literal.size() && literal[at] != ',') ++at;
            const auto item = literal.substr(start, at - start);
            take(item == "NULL" ? std::nullopt : std::optional(item));
            continue;
        }
        unquoted.clear();
        for (++at; at + 2 < literal.size() && literal[at] != '"'; ++at)
            unquoted += literal[literal[at] == '\\' ? ++at : at];
        take(unquoted);
        ++at;
    }
}

// libsodium's hex encoder is constant-time and ten times slower, and an image may be megabytes.
std::string bytea_literal(std::string_view bytes) {
    std::string literal(2 + (2 * bytes.size()), '\\');
    literal[1] = 'x';
    for (auto out = literal.begin() + 2; const unsigned char byte : bytes) {
        *out++ = "0123456789abcdef"[byte >> 4U];
        *out++ = "0123456789abcdef"[byte & 0x0FU];
    }
    return literal;
}

std::string parse_bytea(std::string_view literal) {
    if (!literal.starts_with("\\x") || literal.size() % 2 != 0) unreadable("not a bytea in hex");
    const auto value = [](unsigned char digit) { return (digit & 0x0FU) + (9U * (digit >> 6U)); };
    std::string bytes((literal.size() / 2) - 1, '\0');
    for (const auto* in = literal.begin() + 2; char& byte : bytes) {
        byte = static_cast<char>((value(in[0]) << 4U) | value(in[1]));
        in += 2;
    }
    return bytes;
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
