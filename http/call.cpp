#include "http/call.hpp"

#include <algorithm>
#include <bit>
#include <semaphore>
#include <utility>

#include "domain/unicode.hpp"
#include "http/entity_tag.hpp"
#include "infra/crypto.hpp"

namespace posada::http {
namespace {

/// This is longer than a normal read waits, because the write is done and a 503 would make the client retry it.
constexpr std::chrono::seconds max_wait_for_answer{10};

/// Sorts object members by name, so that a retry is recognised even if the client serialises it differently.
json::Value canonical(json::Value value) {
    for (auto& child : value.children) child = canonical(std::move(child));
    if (value.kind == json::Kind::object) std::ranges::stable_sort(value.children, {}, &json::Value::key);
    return value;
}

/// Parses the versions in If-Match. An ETag that Posada did not issue matches no version.
std::vector<Version> versions_to_match(const Request& request) {
    const auto header = request.headers.find("If-Match");
    if (!header || trim(*header) == "*") return {};
    std::vector<Version> versions;
    for (const auto tag : entity_tags_in(*header)) {
        versions.emplace_back(parse_integer<int>(tag).value_or(-1));
    }
    return versions;
}

/// Waits for a position that this node has not seen, which may come from another node or be made up. Only a few
/// requests may wait the full timeout, or anyone could tie up every worker. The rest wait just long enough for the next
/// status update from the other nodes.
Result<> await_foreign(Freshness& freshness, const LogPoint& point) {
    static std::counting_semaphore<> places(16);
    if (!places.try_acquire()) {
        if (freshness.await(point, std::chrono::milliseconds(300)) || freshness.log_end().covers(point)) return {};
        return refuse(Code::unavailable, "That Posada-Position has not been reached here.");
    }
    auto reached = freshness.await(point);
    places.release();
    return reached;
}

}  // namespace

NonBlockingCall::NonBlockingCall(Services& shared, const Request& received, Target parsed, PathValues path_values)
    : request(received),
      target(std::move(parsed)),
      path(std::move(path_values)),
      request_id(fmt::format("{:016x}", crypto::random_number())),
      response_headers{{"X-Request-Id", request_id}},
      services(shared) {}

Result<const json::Value*> NonBlockingCall::body() {
    if (!body_) {
        const auto media_type = request.media_type();
        if (!media_type.empty() && media_type != "application/json" && !media_type.ends_with("+json")) {
            return refuse(Code::unsupported_media_type, "The body must be sent as Content-Type: application/json.");
        }
        body_ = TRY(json::parse(request.body));
    }
    return &*body_;
}

IpAddress NonBlockingCall::client() const {
    return client_address(request, services.settings.trusted_proxies);
}

Result<> NonBlockingCall::count_against(RateLimiter& limiter, std::int64_t cost, std::string_view excess) {
    const auto wait = limiter.take(client(), std::chrono::steady_clock::now(), cost);
    if (!wait) return {};
    response_headers.emplace_back("Retry-After", std::to_string(wait->count()));
    return refuse(Code::rate_limited, fmt::format("Too many {} from this address. Wait {} s.", excess, wait->count()));
}

void NonBlockingCall::uncount(RateLimiter& limiter) const {
    limiter.give_back(client());
}

std::optional<std::chrono::seconds> NonBlockingCall::count_room_nights(int count) {
    refund_room_nights();
    const auto wait = limits().room_nights.take(client(), std::chrono::steady_clock::now(), count);
    if (!wait) pending_room_nights = count;
    return wait;
}

void NonBlockingCall::refund_room_nights() {
    if (pending_room_nights > 0) limits().room_nights.give_back(client(), std::exchange(pending_room_nights, 0));
}

Result<PromoKey> NonBlockingCall::guess_promo_code(std::string_view text, bool is_exempt) {
    const auto key = secrets().promo_key(text);
    if (is_exempt || pending_promo_guesses.contains(key)) return key;
    // Count the guess first and refund it later. If right codes bypassed the limit, guessing could continue.
    TRY(count_against(limits().wrong_promo_codes, 1, "wrong promo codes"));
    pending_promo_guesses.insert(key);
    return key;
}

Result<LogPoint> NonBlockingCall::position_asked() const {
    const auto header = request.headers.find("Posada-Position");
    auto asked = header ? LogPoint::parse(*header) : LogPoint{};
    if (!asked) return invalid("Posada-Position", asked.error());
    return *std::move(asked);
}

bool NonBlockingCall::is_fresh(std::optional<Uuid> topic) const {
    auto point = position_asked();
    if (point) point->advance_to(services.freshness.last_write(topic));
    return point && services.freshness.has_reached(*point);
}

std::optional<Sealed> NonBlockingCall::try_seal(std::string_view plain) {
    auto key = services.keys.take_at_once();
    if (!key) return std::nullopt;
    return pending_keys.emplace_back(*std::move(key)).seal(plain);
}

std::optional<Idempotency> NonBlockingCall::idempotency() const {
    const auto key = request.headers.find("Idempotency-Key");
    if (!key) return std::nullopt;
    const auto owner = caller.guest_of ? caller.guest_of->text() : caller.actor();
    const auto content = body_ ? json::write(canonical(*body_)) : request.body;
    const auto fingerprint = services.secrets.digest({"request", *key, request.method, request.target, content});
    return Idempotency{.key = {services.secrets.digest({"idempotency key", owner, *key})},
                       .fingerprint = std::bit_cast<std::array<std::uint64_t, 2>>(fingerprint).front()};
}

Shard NonBlockingCall::new_shard() const {
    const auto key = idempotency();
    return key ? key->key.shard() : static_cast<Shard>(crypto::random_number() & std::to_underlying(Shard::last));
}

Uuid Call::created_id() const {
    return reserved_id ? *reserved_id : crypto::new_id<Uuid>();
}

pg::Pool::Priority Call::priority() const {
    if (!caller.staff) return pg::Pool::Priority::low;
    return request.method == "GET" ? pg::Pool::Priority::middle : pg::Pool::Priority::high;
}

Result<pg::Pool::Lease> Call::read(std::optional<Uuid> topic) {
    auto point = TRY(position_asked());
    if (!services.freshness.log_end().covers(point)) TRY(await_foreign(services.freshness, point));
    point.advance_to(services.freshness.last_write(topic));
    TRY(services.freshness.await(point));
    return services.reads.lease(priority());
}

Result<commands::CommandResult> Call::execute(commands::Command command) {
    auto outcome = services.commands.execute(request_for(std::move(command)));
    note_outcome(outcome);
    return outcome;
}

commands::CommandRequest Call::request_for(commands::Command command) const {
    return {.command = std::move(command),
            .origin = origin(),
            .idempotency = idempotency(),
            .if_match = versions_to_match(request)};
}

void Call::note_outcome(const Result<commands::CommandResult>& outcome) {
    const bool unwritten = outcome ? outcome->facts.empty() : outcome.error().code != Code::outcome_unknown;
    if (unwritten) return_unused();
    pending_keys.clear();
    pending_room_nights = 0;
    if (outcome) response_headers.emplace_back("Posada-Position", outcome->position.text());
}

Result<commands::CommandResult> Call::dry_run(commands::Command command) {
    return services.commands.execute({.command = std::move(command), .origin = origin(), .dry_run = true});
}

Result<commands::CommandResult> Call::rehearse(commands::Command command) {
    auto rehearsal = request_for(std::move(command));
    rehearsal.dry_run = true;
    return services.commands.execute(std::move(rehearsal));
}

Result<pg::Pool::Lease> Call::read_after(const commands::CommandResult& result) {
    if (services.freshness.await(result.position, max_wait_for_answer)) return services.reads.lease();
    return refuse(Code::unavailable, "The read models are behind the log.");
}

Result<Sealed> Call::seal(std::string_view plain) {
    return pending_keys.emplace_back(TRY(services.keys.take())).seal(plain);
}

void Call::return_unused() {
    refund_room_nights();
    for (auto& taken : std::exchange(pending_keys, {})) services.keys.give_back(std::move(taken));
}

void Call::refund_promo_guesses() {
    if (!pending_promo_guesses.empty())
        limits().wrong_promo_codes.give_back(client(), std::ssize(std::exchange(pending_promo_guesses, {})));
}

}  // namespace posada::http
