#include "workflows/payments/provider_api.hpp"

#include "domain/unicode.hpp"
#include "infra/crypto.hpp"

namespace posada::workflows {
namespace {

/// All the attempts of one request share it.
constexpr std::chrono::seconds provider_time_limit{10};
constexpr std::size_t max_provider_answer = std::size_t{4} << 20U;
constexpr int max_provider_attempts = 3;
constexpr std::chrono::seconds max_notice_age{300};

/// The operator has chosen the address, so it may be in any network.
outbound::Policy trusting_policy(const Settings& settings) {
    return {.allowed = {Network{.bits = 0}}, .ca_file = settings.ca_file};
}

bool is_uncertain(int status) {
    return status < 400 || status == 408 || status == 409 || status == 423 || status == 429 || status >= 500;
}

bool is_worth_repeating(const outbound::WebOutcome& outcome) {
    if (!outcome || outcome->headers.contains("\nstripe-should-retry: true")) return true;
    if (outcome->headers.contains("\nstripe-should-retry: false")) return false;
    return outcome->status >= 400 && is_uncertain(outcome->status);
}

std::string key_for(std::string_view content) {
    return Uuid::from_digest(crypto::digest("", {content}), Shard::catalogue).text();
}

}  // namespace

std::optional<PageReference> PageReference::parse(std::string_view text) {
    const auto parts = split(text, '_');
    const auto id = ReservationId::parse(parts.front());
    const auto number = parse_integer<int>(parts.back());
    if (parts.size() != 2 || !id || !number) return std::nullopt;
    return PageReference{.reservation_id = *id, .number = *number};
}

ProviderApi::ProviderApi(Dialect dialect, const std::string& secret_key, const Settings& settings, std::stop_token stop)
    : dialect_(std::move(dialect)), stop_(std::move(stop)), client_(trusting_policy(settings), stop_) {
    dialect_.base_url.erase(dialect_.base_url.find_last_not_of('/') + 1);
    dialect_.headers.push_back("Authorization: Bearer " + secret_key);
}

Result<json::Value> ProviderApi::send(const std::string& method, const std::string& target, const std::string& body,
                                      const std::string& idempotency_key) {
    using std::chrono::milliseconds;
    auto headers = dialect_.headers;
    if (!idempotency_key.empty())
        headers.push_back(fmt::format("{}: {}", dialect_.idempotency_header, idempotency_key));
    const auto end = std::chrono::steady_clock::now() + provider_time_limit;
    const auto time_left = [&] { return std::chrono::ceil<milliseconds>(end - std::chrono::steady_clock::now()); };
    for (int attempt = 1;; ++attempt) {
        const outbound::Limits limits{.time = std::max(time_left(), milliseconds(1)), .bytes = max_provider_answer};
        const auto outcome = client_.send(method, dialect_.base_url + target, headers, body, limits);
        had_server_error_ = outcome && outcome->status >= 500;
        const milliseconds pause((400 * attempt) + static_cast<int>(crypto::random_number() % 200));
        const bool may_repeat = attempt < max_provider_attempts && time_left() > 2 * pause && !stop_.stop_requested();
        if (!may_repeat || !is_worth_repeating(outcome)) return read_answer(outcome);
        std::this_thread::sleep_for(pause);
    }
}

Result<json::Value> ProviderApi::create_page(const std::string& target, const std::string& body) {
    auto made = send("POST", target, body, key_for(body));
    // The provider repeats even its errors for a key. A spare page does no harm, since nobody learns its address.
    return had_server_error_ ? send("POST", target, body, key_for(crypto::random_bytes(16))) : made;
}

Result<json::Value> ProviderApi::read_answer(const outbound::WebOutcome& outcome) const {
    const auto name = dialect_.name;
    if (!outcome)
        return refuse(Code::provider_unavailable, fmt::format("{} did not answer: {}", name, outcome.error()));
    const auto answer = json::parse(outcome->body);
    const int status = outcome->status;
    if (outcome->succeeded()) return answer ? answer : unreadable("body");
    // The provider's own words would quote part of the key.
    if (status == 401) return refuse(Code::provider_refused, fmt::format("{} does not accept the secret key.", name));
    const auto error = answer.value_or(json::Value{});
    const auto* message = member_of(error, "error").find("message");
    const auto reason = quotable((message != nullptr ? *message : member_of(error, "message")).text);
    const auto code = status == 404 ? Code::not_found : Code::provider_refused;
    return refuse(is_uncertain(status) ? Code::provider_unavailable : code,
                  fmt::format("{} answered {}{}{}", name, status, reason.empty() ? "." : ": ", reason));
}

std::unexpected<Problem> ProviderApi::unreadable(std::string_view member) const {
    return refuse(Code::provider_unavailable, fmt::format("{} sent no valid {}.", dialect_.name, member));
}

Result<std::string> ProviderApi::id_in(const json::Value& object, std::string_view name) const {
    const auto& value = member_of(object, name);
    if (value.kind == json::Kind::null || !is_provider_id(value.text)) return unreadable(name);
    return value.text;
}

Result<std::string> ProviderApi::url_in(const json::Value& object, std::string_view name) const {
    const auto& url = member_of(object, name).text;
    const bool is_web = url.starts_with("https://") || url.starts_with("http://");
    if (!is_web || url.size() > 4000 || !is_plain_ascii(url)) return unreadable(name);
    return url;
}

Result<Money> ProviderApi::number_in(const json::Value& object, std::string_view name) const {
    const auto number = Money::parse(member_of(object, name).text);
    if (!number || number->minor <= 0) return unreadable(name);
    return *number;
}

Result<Currency> ProviderApi::currency_in(const json::Value& object, std::string_view name) const {
    const auto currency = Currency::parse(member_of(object, name).text);
    if (!currency) return unreadable(name);
    return *currency;
}

const json::Value& member_of(const json::Value& object, std::string_view name) {
    static const json::Value null;
    const auto* found = object.find(name);
    return found != nullptr ? *found : null;
}

bool is_provider_id(std::string_view text) {
    return !text.empty() && text.size() <= 255 &&
           ascii_lower(text).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") == std::string::npos;
}

SignatureHeader::SignatureHeader(std::string_view header, std::string_view time_name) {
    for (const auto item : split(header, ',')) {
        const auto pair = split(trim(item), '=');
        if (pair.size() != 2) continue;
        if (pair[0] == time_name) time = pair[1];
        if (pair[0] == "v1") signatures_.emplace_back(pair[1]);
    }
}

bool SignatureHeader::proves(std::string_view content, const std::string& secret, Instant now) const {
    // Mercado Pago's documents show both seconds and milliseconds.
    const auto signed_at = parse_integer<std::int64_t>(time.size() == 13 ? time.substr(0, 10) : time);
    const auto seconds = std::chrono::floor<std::chrono::seconds>(now).time_since_epoch().count();
    if (!signed_at || *signed_at < seconds - max_notice_age.count() || *signed_at > seconds + max_notice_age.count())
        return false;
    // Digests are compared, so that the timing reveals nothing about the signature.
    const auto expected = crypto::sha256(crypto::to_hex(crypto::hmac_sha256(secret, content)));
    return std::ranges::any_of(signatures_, [&](const std::string& each) { return crypto::sha256(each) == expected; });
}

}  // namespace posada::workflows
