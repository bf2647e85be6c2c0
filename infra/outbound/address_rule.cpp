#include "infra/outbound/address_rule.hpp"

#include <algorithm>

namespace posada::outbound {
namespace {

bool lies_in(const IpAddress& address, std::string_view network) {
    return Network::parse(network).value().contains(address);
}

/// The IPv4 address that is embedded in an IPv6 address at `first_byte`.
IpAddress carried_at(const IpAddress& address, int first_byte) {
    auto carried = IpAddress::parse("0.0.0.0").value();
    std::copy_n(address.bytes.begin() + first_byte, 4, carried.bytes.end() - 4);
    return carried;
}

bool is_public(const IpAddress& address) {
    constexpr std::array special_v4{"0.0.0.0/8",      "10.0.0.0/8",    "100.64.0.0/10", "127.0.0.0/8",
                                    "169.254.0.0/16", "172.16.0.0/12", "192.0.0.0/24",  "192.168.0.0/16",
                                    "198.18.0.0/15",  "224.0.0.0/3"};
    if (address.is_v4()) {
        return std::ranges::none_of(special_v4, [&](const char* network) { return lies_in(address, network); });
    }
    // NAT64 and 6to4 gateways forward packets to the embedded IPv4 address, so that address is checked. Teredo does the
    // same but obfuscates the address, so it is refused.
    if (lies_in(address, "64:ff9b::/96")) return is_public(carried_at(address, 12));
    if (lies_in(address, "2002::/16")) return is_public(carried_at(address, 2));
    return lies_in(address, "2000::/3") && !lies_in(address, "2001::/32");
}

}  // namespace

bool may_reach(const IpAddress& address, std::span<const Network> allowed) {
    return is_public(address) ||
           std::ranges::any_of(allowed, [&](const Network& network) { return network.contains(address); });
}

std::string refusal_of(const IpAddress& address) {
    return fmt::format("{} is not a public address, and --outbound-allow does not list it", address.text());
}

}  // namespace posada::outbound
