#pragma once

#include <array>
#include <cstdint>

#include "domain/text_form.hpp"

namespace posada {

/// An IPv6 address, or an IPv4 one in its mapped form (::ffff:a.b.c.d).
struct IpAddress {
    std::array<std::uint8_t, 16> bytes{};

    static Parsed<IpAddress> parse(std::string_view text);
    static TextShape shape() { return {}; }
    [[nodiscard]] std::string text() const;

    /// The address as it is written in a URL, with brackets if it is IPv6.
    [[nodiscard]] std::string in_url() const;
    /// The address at which other hosts reach this one. For the wildcards 0.0.0.0 and ::, it is the address of the
    /// first interface that is not loopback. Any other address is returned unchanged.
    [[nodiscard]] IpAddress as_seen_by_others() const;

    [[nodiscard]] bool is_v4() const;
    /// The address with all but the first `bits` of its 128 bits cleared.
    [[nodiscard]] IpAddress masked(int bits) const;

    auto operator<=>(const IpAddress&) const = default;
};

/// A network such as `10.0.0.0/8` or `fd00::/8`, or a single address.
struct Network {
    IpAddress base;
    int bits = 128;

    static Parsed<Network> parse(std::string_view text);
    static TextShape shape() { return {}; }
    [[nodiscard]] std::string text() const;

    [[nodiscard]] bool contains(const IpAddress& address) const { return address.masked(bits) == base; }
};

}  // namespace posada
