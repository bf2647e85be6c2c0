#include "http/public_root.hpp"

#include <algorithm>

#include "domain/unicode.hpp"
#include "infra/vault/site.hpp"

namespace posada::http {
namespace {

/// What a trusted proxy wrote in that header. Each proxy appends its value, so only the last can be trusted.
std::optional<std::string> forwarded_value(const Request& request, const Settings& settings, std::string_view name) {
    const auto header = request.headers.find(name);
    const auto is_peer = [&](const Network& proxy) { return proxy.contains(request.peer); };
    if (!header || std::ranges::none_of(settings.trusted_proxies, is_peer)) return std::nullopt;
    return ascii_lower(trim(split(*header, ',').back()));
}

/// Whether the text has only the characters of a host and a port, so that it cannot add a path or a user to a URL.
bool is_host_and_port(std::string_view text) {
    constexpr std::size_t max_length = 260;
    constexpr std::string_view allowed = "abcdefghijklmnopqrstuvwxyz0123456789.-_:[]";
    return !text.empty() && text.size() <= max_length &&
           ascii_lower(text).find_first_not_of(allowed) == std::string::npos;
}

}  // namespace

std::string public_root(const Request& request, const Settings& settings) {
    if (const auto& url = settings.public_url; !url.empty()) return url.substr(0, url.find_last_not_of('/') + 1);
    const auto scheme = forwarded_value(request, settings, "X-Forwarded-Proto");
    const bool secure = scheme ? *scheme == "https" : !settings.tls_certificate.empty();
    const auto host =
        forwarded_value(request, settings, "X-Forwarded-Host").value_or(request.headers.find("Host").value_or(""));
    return fmt::format("{}://{}", secure ? "https" : "http", is_host_and_port(host) ? host : "localhost");
}

std::string site_root(const Request& request, const Settings& settings, pg::Pool& db) {
    const auto url = settings.public_url.empty() ? vault::read_site(db).url : "";
    return url.empty() ? public_root(request, settings) : url.substr(0, url.find_last_not_of('/') + 1);
}

}  // namespace posada::http
