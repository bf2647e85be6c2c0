#include "infra/outbound/web_url.hpp"

#include <curl/curl.h>

#include <memory>

#include "domain/bounded.hpp"
#include "domain/unicode.hpp"
#include "infra/outbound/address_rule.hpp"

namespace posada::outbound {
namespace {

/// The URL's host as libcurl parses it, so 2130706433 and 0x7f.1 become 127.0.0.1. It is empty if the URL is malformed.
std::optional<std::string> host_of_url(const std::string& url) {
    const std::unique_ptr<CURLU, decltype(&curl_url_cleanup)> parts(curl_url(), curl_url_cleanup);
    char* found = nullptr;
    if (curl_url_set(parts.get(), CURLUPART_URL, url.c_str(), 0) != CURLUE_OK ||
        curl_url_get(parts.get(), CURLUPART_HOST, &found, 0) != CURLUE_OK) {
        return std::nullopt;
    }
    const std::unique_ptr<char, decltype(&curl_free)> owned(found, curl_free);
    const std::string host(found);
    return host.starts_with('[') ? host.substr(1, host.size() - 2) : host;
}

}  // namespace

Parsed<WebUrl> WebUrl::parse(std::string_view text) {
    auto url = TRY(parse_text(text, 1, shape().max_length, Lines::one));
    const auto scheme = ascii_lower(url.substr(0, url.find("://")));
    if ((scheme != "http" && scheme != "https" && scheme != "webcal") || scheme.size() == url.size()) {
        return must("be an http or https URL");
    }
    if (scheme == "webcal") url.replace(0, scheme.size(), "https");
    if (!host_of_url(url)) return must("be a well-formed URL");
    return WebUrl{std::move(url)};
}

Result<> check_literal_address(const WebUrl& url, std::span<const Network> allowed) {
    const auto address = IpAddress::parse(host_of_url(url).value_or(""));
    if (!address || may_reach(*address, allowed)) return {};
    return invalid("url", "must lead elsewhere: " + refusal_of(*address));
}

std::string url_escaped(std::string_view text) {
    const std::unique_ptr<char, decltype(&curl_free)> escaped(
        curl_easy_escape(nullptr, std::string(text).c_str(), static_cast<int>(text.size())), curl_free);
    return escaped.get();
}

}  // namespace posada::outbound
