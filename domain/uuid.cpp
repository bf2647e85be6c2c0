#include "domain/uuid.hpp"

#include <bit>

namespace posada {
namespace {

constexpr std::string_view hex_digits = "0123456789abcdef";

bool hyphen_before(std::size_t byte) {
    return byte == 4 || byte == 6 || byte == 8 || byte == 10;
}

/// Returns -1 for any other character. A branch on digit or letter would be mispredicted half the time.
int hex_value(unsigned char c) {
    static constexpr auto values = [] {
        std::array<std::int16_t, 256> table{};
        table.fill(-1);
        for (std::int16_t value = 0; value < 16; ++value) table.at(hex_digits[value]) = value;
        for (std::int16_t value = 10; value < 16; ++value) table.at('A' + value - 10) = value;
        return table;
    }();
    return values[c];
}

Uuid stamped(Uuid::Bytes bytes, unsigned version, Shard shard) {
    const auto bits = static_cast<unsigned>(shard);
    bytes[6] = static_cast<std::uint8_t>((version << 4U) | ((bits >> 8U) & 0x0FU));
    bytes[7] = static_cast<std::uint8_t>(bits);
    bytes[8] = static_cast<std::uint8_t>(0x80U | (bytes[8] & 0x3FU));
    return {bytes};
}

}  // namespace

Uuid Uuid::at(Instant time, Shard shard, std::uint64_t random) {
    const auto milliseconds = static_cast<std::uint64_t>(time.time_since_epoch().count() / 1000);
    Bytes bytes{};
    for (std::size_t i = 0; i < 6; ++i) bytes[i] = static_cast<std::uint8_t>(milliseconds >> (40 - (8 * i)));
    for (std::size_t i = 0; i < 8; ++i) bytes[8 + i] = static_cast<std::uint8_t>(random >> (8 * i));
    return stamped(bytes, 7, shard);
}

Uuid Uuid::from_digest(const Bytes& digest, Shard shard) {
    return stamped(digest, 8, shard);
}

bool Uuid::is_ours() const {
    const unsigned version = bytes[6] >> 4U;
    return (version == 7 || version == 8) && bytes[8] >> 6U == 2;
}

Shard Uuid::shard() const {
    return static_cast<Shard>(((bytes[6] & 0x0FU) << 8U) | bytes[7]);
}

Parsed<Uuid> Uuid::parse(std::string_view text) {
    const auto malformed = [] { return must("be an id (a UUID)"); };
    if (text.size() != 36) return malformed();
    Uuid id;
    for (std::size_t byte = 0, at = 0; byte < id.bytes.size(); ++byte, at += 2) {
        if (hyphen_before(byte) && text[at++] != '-') return malformed();
        const int high = hex_value(text[at]);
        const int low = hex_value(text[at + 1]);
        if (high < 0 || low < 0) return malformed();
        id.bytes[byte] = static_cast<std::uint8_t>((high * 16) + low);
    }
    return id;
}

std::string Uuid::text() const {
    std::string text(36, '-');
    for (std::size_t byte = 0, at = 0; byte < bytes.size(); ++byte) {
        if (hyphen_before(byte)) ++at;
        text[at++] = hex_digits[bytes[byte] >> 4U];
        text[at++] = hex_digits[bytes[byte] & 0x0FU];
    }
    return text;
}

std::size_t hash_value(const Uuid& id) {
    const auto [high, low] = std::bit_cast<std::array<std::uint64_t, 2>>(id.bytes);
    const auto mixed = (high ^ std::rotl(low, 29)) * 0x9E3779B97F4A7C15ULL;
    return mixed ^ (mixed >> 32U);
}

}  // namespace posada
