#include "infra/outbound/webhook_signature.hpp"

#include "infra/crypto.hpp"

namespace posada::outbound {
namespace {

constexpr std::string_view webhook_secret_prefix = "whsec_";

}  // namespace

std::string new_webhook_secret() {
    return std::string(webhook_secret_prefix) + crypto::to_base64(crypto::random_bytes(crypto::key_size));
}

std::vector<std::string> signed_headers(std::span<const std::string> secrets, std::string_view id, Instant now,
                                        std::string_view body) {
    const auto timestamp = std::chrono::floor<std::chrono::seconds>(now).time_since_epoch().count();
    const auto content = fmt::format("{}.{}.{}", id, timestamp, body);
    std::string signatures = "webhook-signature:";
    for (const auto& secret : secrets) {
        const auto key = crypto::from_base64(secret.substr(webhook_secret_prefix.size())).value();
        signatures += " v1," + crypto::to_base64(crypto::hmac_sha256(key, content));
    }
    return {fmt::format("webhook-id: {}", id), fmt::format("webhook-timestamp: {}", timestamp), signatures};
}

}  // namespace posada::outbound
