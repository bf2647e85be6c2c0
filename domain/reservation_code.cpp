#include "domain/reservation_code.hpp"

#include <algorithm>

namespace posada {
namespace {

using Bits = unsigned __int128;

constexpr std::string_view crockford = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
constexpr std::size_t base32_length = 26;
constexpr std::size_t hex_length = 32;

char canonical_symbol(char typed) {
    const auto upper = static_cast<char>(std::toupper(static_cast<unsigned char>(typed)));
    if (upper == 'O') return '0';
    return upper == 'I' || upper == 'L' ? '1' : upper;
}

}  // namespace

Parsed<ReservationCode> ReservationCode::parse(std::string_view text) {
    const auto malformed = [] { return must("be a reservation code"); };
    std::string symbols(text);
    std::erase_if(symbols, [](char c) { return c == '-' || c == ' '; });
    if (symbols.size() != base32_length && symbols.size() != hex_length) return malformed();

    // The first sixteen symbols of Crockford's Base32 are the hexadecimal digits.
    const unsigned base = symbols.size() == hex_length ? 16 : 32;
    Bits number = 0;
    for (const char symbol : symbols) {
        const auto digit = crockford.find(canonical_symbol(symbol));
        if (digit >= base || number > ~Bits{0} / base) return malformed();
        number = (number * base) + digit;
    }
    ReservationCode code;
    for (auto byte = code.bits.bytes.rbegin(); byte != code.bits.bytes.rend(); ++byte, number >>= 8U) {
        *byte = static_cast<std::uint8_t>(number);
    }
    return code;
}

std::string ReservationCode::text() const {
    Bits number = 0;
    for (const auto byte : bits.bytes) number = (number << 8U) | byte;
    std::string text;
    for (std::size_t i = 0; i < base32_length; ++i) {
        if (i > 0 && i % 5 == 0 && i + 1 < base32_length) text += '-';
        text += crockford[static_cast<std::size_t>(number >> (5 * (base32_length - 1 - i))) & 31U];
    }
    return text;
}

}  // namespace posada
