#include "http/call.hpp"

#include <algorithm>
#include <bit>
#include <semaphore>
#include <utility>

#include "domain/unicode.hpp"
#include "infra/crypto.hpp"

namespace posada::http {
namespace {

/// Longer than a read waits: the write is done, and a 503 now would make the caller repeat it.
constexpr std::chrono::seconds max_wait_for_answer{10};

/// With members in order of their names, so that a client which serialises a retry differently still repeats it.
json::Value canonical(json::Value value) {
    for (auto& child : value.children) child = canonical(std::move(child));
    if (value.kind == json::Kind::object) std::ranges::stable_sort(value.children, {}, &json::Value::key);
    return value;
}

/// The versions in If-Match. A tag that is not one of ours matches none.
std::vector<Version> versions_to_match(const Request& request) {
    const auto header = request.headers.find("If-Match");
    if (!header || trim(*header) == "*") return {};
    std::vector<Version> versions;
    for (auto tag : split(*header, ',')) {
        tag = trim(tag);
        // A proxy that compresses responses makes their tags weak.
        if (tag.starts_with("W/")) tag.remove_prefix(2);
        if (tag.size() >= 2 && tag.starts_with('"') && tag.ends_with('"')) tag = tag.substr(1, tag.size() - 2);
        versions.push_back(parse_integer<Version>(tag).value_or(-1));
    }
    return versions;
}

/// A position that this node has not seen may be another node's, or made up. Only a few requests may wait for one, or
/// anyone could keep every worker waiting.
Result<> await_foreign(Freshness& freshness, const LogPoint& point) {
    static std::counting_semaphore<> places(8);
    if (!places.try_acquire()) return refuse(Code::unavailable, "That Posada-Position has not been reached here.");
    auto reached = freshness.await(point);
    places.release();
    return reached;
}

}  // namespace

Call::Call(Services& shared, const Request& received, Target parsed, PathValues path_values)
    : services(shared),
      request(received),
      target(std::move(parsed)),
      path(std::move(path_values)),
      request_id(fmt::format("{:016x}", crypto::random_number())),
      response_headers{{"X-Request-Id", request_id}} {}

Result<const json::Value*> Call::body() {
    if (!body_) {
        const auto media_type = request.media_type();
        if (!media_type.empty() && media_type != "application/json" && !media_type.ends_with("+json")) {
            return refuse(Code::unsupported_media_type, "The body must be sent as Content-Type: application/json.");
        }
        body_ = TRY(json::parse(request.body));
    }
    return &*body_;
}

Result<> Call::spend(RateLimiter& limiter) {
    if (caller.staff) return {};
    const auto wait =
        limiter.take(client_address(request, services.settings.trusted_proxies), std::chrono::steady_clock::now());
    if (!wait) return {};
    response_headers.emplace_back("Retry-After", std::to_string(wait->count()));
    return refuse(Code::rate_limited, fmt::format("Too many attempts from this address. Wait {} s.", wait->count()));
}

void Call::refund(RateLimiter& limiter) const {
    if (!caller.staff) limiter.give_back(client_address(request, services.settings.trusted_proxies));
}

Result<pg::Pool::Lease> Call::read(std::optional<Uuid> topic) {
    auto point = services.freshness.last_write(topic);
    if (const auto header = request.headers.find("Posada-Position")) {
        const auto asked = LogPoint::parse(*header);
        if (!asked) return invalid("Posada-Position", asked.error());
        point.reach(*asked);
        if (!services.freshness.log_end().covers(*asked)) TRY(await_foreign(services.freshness, *asked));
    }
    TRY(services.freshness.await(point));
    return services.db.lease();
}

Result<commands::Receipt> Call::execute(commands::Command command) {
    auto outcome = services.commands.execute({.command = std::move(command),
                                              .origin = origin(),
                                              .idempotency = idempotency(),
                                              .if_match = versions_to_match(request)});
    const bool unwritten = outcome ? outcome->facts.empty() : outcome.error().code != Code::outcome_unknown;
    for (auto& taken : std::exchange(keys_taken_, {})) {
        if (unwritten) services.keys.give_back(std::move(taken));
    }
    if (outcome) response_headers.emplace_back("Posada-Position", outcome->position.text());
    return outcome;
}

Result<commands::Receipt> Call::rehearse(commands::Command command) {
    return services.commands.execute({.command = std::move(command), .origin = origin(), .dry_run = true});
}

Result<pg::Pool::Lease> Call::read_after(const commands::Receipt& receipt) {
    if (services.freshness.await(receipt.position, max_wait_for_answer)) return services.db.lease();
    return refuse(Code::unavailable, "The read models are behind the log.");
}

Result<Sealed> Call::seal(std::string_view plain) {
    return keys_taken_.emplace_back(TRY(services.keys.take())).seal(plain);
}

std::optional<Idempotency> Call::idempotency() const {
    const auto key = request.headers.find("Idempotency-Key");
    if (!key) return std::nullopt;
    const auto owner = caller.guest_of ? caller.guest_of->text() : caller.actor();
    const auto content = body_ ? json::write(canonical(*body_)) : request.body;
    const auto fingerprint = services.secrets.digest({"request", *key, request.method, request.target, content});
    return Idempotency{.key = {services.secrets.digest({"idempotency key", owner, *key})},
                       .fingerprint = std::bit_cast<std::array<std::uint64_t, 2>>(fingerprint).front()};
}

Shard Call::new_shard() const {
    const auto key = idempotency();
    return key ? key->key.shard() : static_cast<Shard>(crypto::random_number() & std::to_underlying(Shard::last));
}

}  // namespace posada::http
