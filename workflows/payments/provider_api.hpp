#pragma once

#include "infra/outbound/web_client.hpp"
#include "workflows/payments/provider.hpp"

// What the two providers' protocols share.
namespace posada::workflows {

/// A JSON API behind a bearer token, with retries. It fails as Provider does.
class ProviderApi {
public:
    struct Dialect {
        std::string_view name;
        std::string base_url;
        /// Whole lines, for every request.
        std::vector<std::string> headers;
        std::string_view idempotency_header;
    };

    ProviderApi(Dialect dialect, const std::string& secret_key, const Settings& settings, std::stop_token stop);

    Result<json::Value> get(const std::string& target) { return send("GET", target, "", ""); }
    Result<json::Value> send(const std::string& method, const std::string& target, const std::string& body,
                             const std::string& idempotency_key);
    /// Posts with a key that is derived from the body, so that a repeat gets the page whose answer was lost.
    Result<json::Value> create_page(const std::string& target, const std::string& body);

    // These read a member of an answer, and fail if it is not what the protocol says.
    [[nodiscard]] Result<std::string> id_in(const json::Value& object, std::string_view name = "id") const;
    [[nodiscard]] Result<std::string> url_in(const json::Value& object, std::string_view name) const;
    [[nodiscard]] Result<Money> number_in(const json::Value& object, std::string_view name) const;
    [[nodiscard]] Result<Currency> currency_in(const json::Value& object, std::string_view name) const;

private:
    [[nodiscard]] Result<json::Value> read_answer(const outbound::WebOutcome& outcome) const;
    [[nodiscard]] std::unexpected<Problem> unreadable(std::string_view member) const;

    Dialect dialect_;
    std::stop_token stop_;
    outbound::WebClient client_;
    /// Whether the last request got a 5xx.
    bool had_server_error_ = false;
};

/// The member of that name, or else a null.
const json::Value& member_of(const json::Value& object, std::string_view name);
/// Whether the text can be a provider's id, and so is safe in a URL.
bool is_provider_id(std::string_view text);

/// A header such as `t=1700000000,v1=HEX`.
class SignatureHeader {
public:
    SignatureHeader(std::string_view header, std::string_view time_name);

    /// As it was written.
    std::string time;

    /// Whether the time is within five minutes, and one of the signatures is that of the content.
    [[nodiscard]] bool proves(std::string_view content, const std::string& secret, Instant now) const;

private:
    std::vector<std::string> signatures_;
};

}  // namespace posada::workflows
