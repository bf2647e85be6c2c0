#include "infra/mail/message.hpp"

#include <fmt/chrono.h>

#include <algorithm>

#include "domain/unicode.hpp"
#include "infra/crypto.hpp"

namespace posada::mail {
namespace {

/// Neither quoted-printable nor Base64 can produce `=_`.
constexpr std::string_view part_boundary = "=_posada";
constexpr std::size_t max_mime_line = 76;

bool is_continuation_byte(char c) {
    return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U;
}

/// Encodes the text as RFC 2047 words, one per line. A character is never split between two words.
std::string encoded_words(std::string text) {
    constexpr std::size_t max_word_bytes = 39;
    std::ranges::replace_if(text, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
    std::vector<std::string> words;
    for (std::string_view rest = text; !rest.empty();) {
        auto size = std::min(max_word_bytes, rest.size());
        while (size > 1 && size < rest.size() && is_continuation_byte(rest[size])) --size;
        words.push_back(fmt::format("=?UTF-8?B?{}?=", crypto::to_base64(rest.substr(0, size))));
        rest.remove_prefix(size);
    }
    return fmt::format("{}", fmt::join(words, "\r\n "));
}

/// Whether the text needs no encoding: it means the same in a header, quoted or not, and fits on the line.
bool is_plain_header_text(std::string_view text) {
    const auto plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
    return text.size() <= 66 && std::ranges::all_of(text, plain) && !text.contains("=?");
}

std::string mailbox_header(const Mailbox& mailbox) {
    auto address = wire_address(mailbox.address);
    if (mailbox.name.empty()) return address;
    const auto name = is_plain_header_text(mailbox.name) ? '"' + mailbox.name + '"' : encoded_words(mailbox.name);
    const bool fits = std::string_view("From:  <>").size() + name.size() + address.size() <= max_mime_line;
    return fmt::format("{}{} <{}>", name, fits ? "" : "\r\n", address);
}

std::string quoted_printable(std::string_view text) {
    std::string encoded;
    for (auto line : split(text, '\n')) {
        line = line.substr(0, line.find_last_not_of(" \t\r") + 1);
        std::size_t width = 0;
        for (const char c : line) {
            const bool literal = c >= ' ' && c <= '~' && c != '=';
            const auto piece = literal ? std::string(1, c) : fmt::format("={:02X}", static_cast<unsigned char>(c));
            if (width + piece.size() >= max_mime_line) {
                encoded += "=\r\n";
                width = 0;
            }
            encoded += piece;
            width += piece.size();
        }
        encoded += "\r\n";
    }
    return encoded;
}

std::string base64_lines(std::string_view bytes) {
    const auto text = crypto::to_base64(bytes);
    std::string lines;
    for (std::size_t at = 0; at < text.size(); at += max_mime_line)
        lines.append(text, at, max_mime_line).append("\r\n");
    return lines;
}

}  // namespace

std::string wire_address(const Email& address) {
    const auto domain = address.find('@') + 1;
    return address.substr(0, domain) + ascii_domain(address.substr(domain)).value_or(address.substr(domain));
}

std::string to_mime(const Message& message) {
    std::string mime;
    const auto header = [&](std::string_view name, std::string_view value) {
        mime += fmt::format("{}: {}\r\n", name, value);
    };
    const auto part = [&](std::string_view content_type, std::string_view encoding) {
        mime += fmt::format("\r\n--{}\r\n", part_boundary);
        header("Content-Type", content_type);
        header("Content-Transfer-Encoding", encoding);
    };
    const auto seconds = std::chrono::floor<std::chrono::seconds>(message.date).time_since_epoch().count();

    header("Message-ID", fmt::format("<{}@{}>", message.id, split(wire_address(message.from.address), '@').back()));
    header("Date", fmt::format("{:%a, %d %b %Y %H:%M:%S} +0000", fmt::gmtime(static_cast<std::time_t>(seconds))));
    header("From", mailbox_header(message.from));
    header("To", mailbox_header(message.to));
    header("Subject", is_plain_header_text(message.subject) ? message.subject : encoded_words(message.subject));
    header("Content-Language", message.language);
    header("Auto-Submitted", "auto-generated");
    header("MIME-Version", "1.0");
    header("Content-Type", fmt::format("multipart/mixed; boundary=\"{}\"", part_boundary));

    part("text/plain; charset=UTF-8", "quoted-printable");
    mime += "\r\n" + quoted_printable(message.text);
    part(message.attachment.content_type, "base64");
    header("Content-Disposition", fmt::format("attachment; filename=\"{}\"", message.attachment.file_name));
    mime += "\r\n" + base64_lines(message.attachment.content);
    return mime + fmt::format("\r\n--{}--\r\n", part_boundary);
}

}  // namespace posada::mail
