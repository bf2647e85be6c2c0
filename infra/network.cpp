#include "infra/network.hpp"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <netdb.h>

#include <memory>

namespace posada {
namespace {

constexpr int v4_offset_bits = 96;
constexpr IpAddress v4_prefix{{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xFF, 0xFF}};

}  // namespace

Parsed<IpAddress> IpAddress::parse(std::string_view text) {
    const auto spelled = fmt::format("{}{}", text.contains(':') ? "" : "::ffff:", text);
    IpAddress address;
    if (::inet_pton(AF_INET6, spelled.c_str(), address.bytes.data()) != 1) return must("be an IP address");
    return address;
}

std::string IpAddress::text() const {
    std::array<char, INET6_ADDRSTRLEN> spelled{};
    return ::inet_ntop(is_v4() ? AF_INET : AF_INET6, &bytes[is_v4() ? 12 : 0], spelled.data(), spelled.size());
}

std::string IpAddress::in_url() const {
    return is_v4() ? text() : fmt::format("[{}]", text());
}

IpAddress IpAddress::as_seen_by_others() const {
    if (text() != "0.0.0.0" && text() != "::") return *this;
    ifaddrs* first = nullptr;
    std::ignore = ::getifaddrs(&first);
    const std::unique_ptr<ifaddrs, decltype(&::freeifaddrs)> owned(first, ::freeifaddrs);
    for (const auto* each = first; each != nullptr; each = each->ifa_next) {
        const bool usable = (each->ifa_flags & (IFF_UP | IFF_LOOPBACK)) == IFF_UP && each->ifa_addr != nullptr;
        if (!usable || (is_v4() && each->ifa_addr->sa_family != AF_INET)) continue;
        std::array<char, NI_MAXHOST> host{};
        ::getnameinfo(each->ifa_addr, sizeof(sockaddr_in6), host.data(), host.size(), nullptr, 0, NI_NUMERICHOST);
        // A link-local address ends in its interface's name, so it fails to parse and is skipped.
        if (const auto found = parse(host.data())) return *found;
    }
    return parse(is_v4() ? "127.0.0.1" : "::1").value();
}

bool IpAddress::is_v4() const {
    return masked(v4_offset_bits) == v4_prefix;
}

IpAddress IpAddress::masked(int bits) const {
    auto address = *this;
    for (int bit = bits; bit < 128; ++bit) address.bytes[bit / 8] &= ~(0x80U >> (bit % 8U));
    return address;
}

Parsed<Network> Network::parse(std::string_view text) {
    const auto slash = text.find('/');
    const auto address = IpAddress::parse(text.substr(0, slash));
    const int offset = text.contains(':') ? 0 : v4_offset_bits;
    const int given =
        slash == std::string_view::npos ? 128 - offset : parse_integer<int>(text.substr(slash + 1)).value_or(-1);
    if (!address || given < 0 || given > 128 - offset) return must("be an IP address or a network such as 10.0.0.0/8");
    return Network{.base = address->masked(given + offset), .bits = given + offset};
}

std::string Network::text() const {
    return fmt::format("{}/{}", base.text(), bits - (base.is_v4() ? v4_offset_bits : 0));
}

}  // namespace posada
