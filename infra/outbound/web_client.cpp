#include "infra/outbound/web_client.hpp"

#include <netinet/in.h>
#include <sys/socket.h>

#include <cstddef>
#include <cstring>
#include <optional>

#include "domain/unicode.hpp"
#include "infra/outbound/address_rule.hpp"
#include "infra/outbound/transfer.hpp"

namespace posada::outbound {
namespace {

constexpr const char* web_protocols = "http,https";
constexpr std::size_t max_answer_header_bytes = std::size_t{64} << 10U;

/// The socket's IP address. Any other address family gives `::`, which is not public.
IpAddress address_in(const curl_sockaddr& target) {
    const auto* raw = reinterpret_cast<const char*>(&target) + offsetof(curl_sockaddr, addr);
    IpAddress address;
    if (target.family == AF_INET6) std::memcpy(address.bytes.data(), raw + offsetof(sockaddr_in6, sin6_addr), 16);
    if (target.family == AF_INET) {
        address = IpAddress::parse("0.0.0.0").value();
        std::memcpy(&address.bytes[12], raw + offsetof(sockaddr_in, sin_addr), 4);
    }
    return address;
}

/// The state that libcurl's callbacks share.
struct WebExchange {
    std::span<const Network> allowed;
    std::size_t max_bytes = 0;
    /// Set if every address of the latest host was refused.
    std::optional<IpAddress> refused;
    bool host_reachable = false;
    std::string headers;
    bool overflowed = false;
    std::string body;

    static curl_socket_t on_socket(void* data, curlsocktype /*purpose*/, curl_sockaddr* target) {
        auto& self = *static_cast<WebExchange*>(data);
        const auto address = address_in(*target);
        if (!may_reach(address, self.allowed)) {
            if (!self.host_reachable) self.refused = address;
            return CURL_SOCKET_BAD;
        }
        self.host_reachable = true;
        self.refused.reset();
        return ::socket(target->family, target->socktype | SOCK_CLOEXEC, target->protocol);
    }

    static std::size_t on_header(char* line, std::size_t /*one*/, std::size_t size, void* data) {
        auto& self = *static_cast<WebExchange*>(data);
        self.host_reachable = false;  // the next connection is for a redirect
        self.headers += ascii_lower({line, size});
        return self.headers.size() > max_answer_header_bytes ? 0 : size;
    }

    static std::size_t on_body(char* piece, std::size_t /*one*/, std::size_t size, void* data) {
        auto& self = *static_cast<WebExchange*>(data);
        self.overflowed = self.body.size() + size > self.max_bytes;
        if (self.overflowed) return 0;
        self.body.append(piece, size);
        return size;
    }
};

}  // namespace

WebClient::WebClient(const Policy& policy, std::stop_token stop)
    : allowed_(policy.allowed), transfer_(std::make_unique<Transfer>(policy.ca_file, std::move(stop))) {}

WebClient::~WebClient() = default;

WebOutcome WebClient::get(const std::string& url, Limits limits) {
    transfer_->begin(url, web_protocols, limits.time);
    transfer_->set(CURLOPT_FOLLOWLOCATION, 1L);
    transfer_->set(CURLOPT_MAXREDIRS, max_redirects);
    transfer_->set(CURLOPT_ACCEPT_ENCODING, "");
    return finish(limits, Excess::fails);
}

WebOutcome WebClient::post(const std::string& url, const std::vector<std::string>& headers, const std::string& body,
                           Limits limits) {
    transfer_->begin(url, web_protocols, limits.time);
    transfer_->set_list(CURLOPT_HTTPHEADER, headers);
    transfer_->set(CURLOPT_POSTFIELDSIZE_LARGE, static_cast<curl_off_t>(body.size()));
    transfer_->set(CURLOPT_POSTFIELDS, body.c_str());
    return finish(limits, Excess::is_dropped);
}

WebOutcome WebClient::send(const std::string& method, const std::string& url, const std::vector<std::string>& headers,
                           const std::string& body, Limits limits) {
    transfer_->begin(url, web_protocols, limits.time);
    transfer_->set(CURLOPT_CUSTOMREQUEST, method.c_str());
    transfer_->set_list(CURLOPT_HTTPHEADER, headers);
    if (method != "GET") transfer_->set(CURLOPT_POSTFIELDS, body.c_str());
    return finish(limits, Excess::fails);
}

WebOutcome WebClient::finish(Limits limits, Excess excess) {
    WebExchange exchange{.allowed = allowed_, .max_bytes = limits.bytes};
    transfer_->set(CURLOPT_USERAGENT, "Posada");
    transfer_->set(CURLOPT_OPENSOCKETFUNCTION, WebExchange::on_socket);
    transfer_->set(CURLOPT_OPENSOCKETDATA, &exchange);
    transfer_->set(CURLOPT_HEADERFUNCTION, WebExchange::on_header);
    transfer_->set(CURLOPT_HEADERDATA, &exchange);
    transfer_->set(CURLOPT_WRITEFUNCTION, WebExchange::on_body);
    transfer_->set(CURLOPT_WRITEDATA, &exchange);

    const auto code = transfer_->perform();
    if (code == CURLE_OK || (exchange.overflowed && excess == Excess::is_dropped)) {
        return WebResponse{.status = static_cast<int>(transfer_->info<long>(CURLINFO_RESPONSE_CODE)),
                           .body = std::move(exchange.body),
                           .retry_after = std::chrono::seconds(transfer_->info<curl_off_t>(CURLINFO_RETRY_AFTER)),
                           .headers = std::move(exchange.headers)};
    }
    if (exchange.refused) return std::unexpected(refusal_of(*exchange.refused));
    if (exchange.overflowed) return std::unexpected(fmt::format("the answer is over {} bytes long", limits.bytes));
    if (exchange.headers.size() > max_answer_header_bytes) return std::unexpected("the answer's headers are too long");
    return std::unexpected(transfer_->explain(code));
}

}  // namespace posada::outbound
