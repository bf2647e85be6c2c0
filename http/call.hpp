#pragma once

#include <set>

#include "http/caller.hpp"
#include "http/services.hpp"
#include "http/target.hpp"

namespace posada::http {

using PathValues = std::map<std::string_view, std::string>;

/// One request, and everything that a handler can do for it without waiting. It gives no access to PostgreSQL or the
/// log, so a function that takes only this is safe on an I/O thread or on a writer's thread.
class NonBlockingCall {
public:
    NonBlockingCall(Services& shared, const Request& received, Target parsed, PathValues path_values);

    const Request& request;
    const Target target;
    const PathValues path;
    const std::string request_id;
    Caller caller;
    /// These are added to the response, whether it is a success or not.
    Headers response_headers;

    /// The path's `{name}` as an id. An id that does not parse is a 404.
    template <class AnyId>
    [[nodiscard]] Result<AnyId> id(std::string_view name) const {
        if (const auto parsed = AnyId::parse(path.at(name))) return *parsed;
        return refuse(Code::not_found, "There is nothing with that id.");
    }

    /// The body as JSON.
    Result<const json::Value*> body();

    template <class T>
    [[nodiscard]] Result<T> query() const {
        return json::read<T>(target.query, {.from_strings = true});
    }

    [[nodiscard]] Instant now() const { return services.clock(); }
    [[nodiscard]] const Settings& settings() const { return services.settings; }
    [[nodiscard]] const vault::Secrets& secrets() const { return services.secrets; }
    [[nodiscard]] queries::SpotCache& spots() const { return services.spots; }
    [[nodiscard]] Limits& limits() const { return services.limits; }

    /// Counts the request against the client address's limit, or refuses it with 429.
    Result<> count_against(RateLimiter& limiter, std::int64_t cost = 1, std::string_view excess = "attempts");
    /// Undoes `count_against`, for an attempt that turned out to be legitimate.
    void uncount(RateLimiter& limiter) const;
    /// Counts the room-nights that the request's next command takes. They are refunded if it writes nothing. If the
    /// address has too few left, this counts none and returns how long to wait.
    std::optional<std::chrono::seconds> count_room_nights(int count);

    /// Returns the code's key, and counts it as a guess unless the caller is exempt. The guess is refunded when the
    /// request is answered, unless `keep_promo_guesses` was called or the answer is `promo_code_not_valid`.
    Result<PromoKey> guess_promo_code(std::string_view text, bool is_exempt);
    void keep_promo_guesses() { pending_promo_guesses.clear(); }

    /// Whether the read models already hold every write that `Call::read` would wait for.
    [[nodiscard]] bool is_fresh(std::optional<Uuid> topic) const;

    /// Encrypts personal data for the request's next command. Returns nothing if no key is in stock.
    std::optional<Sealed> try_seal(std::string_view plain);

    /// The request's Idempotency-Key, if it has one, tied to its caller and its content.
    [[nodiscard]] std::optional<Idempotency> idempotency() const;
    /// The shard for a new lodging. It is derived from the Idempotency-Key, so that a retry reaches the same partition.
    [[nodiscard]] Shard new_shard() const;
    [[nodiscard]] Origin origin() const { return {.actor = caller.actor(), .request_id = request_id}; }

protected:
    /// The request's Posada-Position header.
    [[nodiscard]] Result<LogPoint> position_asked() const;

    Services& services;
    /// The keys that have sealed data which is not in the log yet.
    std::vector<vault::KeyStock::Key> pending_keys;
    /// The room-nights that have been counted and are not in the log yet.
    int pending_room_nights = 0;
    std::set<PromoKey> pending_promo_guesses;

    void refund_room_nights();
    [[nodiscard]] IpAddress client() const;

private:
    std::optional<json::Value> body_;
};

/// A request on a worker thread, where its handler may wait for PostgreSQL and for the log.
class Call final : public NonBlockingCall {
public:
    using NonBlockingCall::NonBlockingCall;
    using NonBlockingCall::services;

    /// It is set for a write to the vault that has an Idempotency-Key.
    std::optional<Uuid> reserved_id;
    /// The id for the row that the request creates in the vault. A repeat of an interrupted request gets the same id,
    /// and so replaces the row that nobody was told of.
    [[nodiscard]] Uuid created_id() const;

    /// The request's claim on database connections. Staff's writes come first, then their reads, then the public.
    [[nodiscard]] pg::Pool::Priority priority() const;
    /// Waits until the read models hold the last write to `topic` (see Freshness) and the request's Posada-Position.
    /// Then it returns a connection to them.
    Result<pg::Pool::Lease> read(std::optional<Uuid> topic);
    /// Waits until the read models hold that write, so that its response can be read from them.
    Result<pg::Pool::Lease> read_after(const commands::CommandResult& result);

    /// Runs a command under the request's Idempotency-Key and If-Match, and adds its Posada-Position to the response.
    Result<commands::CommandResult> execute(commands::Command command);
    /// Decides a command without writing anything.
    Result<commands::CommandResult> dry_run(commands::Command command);
    /// Like `dry_run`, but under the request's Idempotency-Key and If-Match. It tells what `execute` would answer.
    Result<commands::CommandResult> rehearse(commands::Command command);
    /// Like `try_seal`, but it waits for a key.
    Result<Sealed> seal(std::string_view plain);

private:
    // Api runs a command for a non-blocking handler, with the two halves of `execute`.
    friend class Api;
    [[nodiscard]] commands::CommandRequest request_for(commands::Command command) const;
    void note_outcome(const Result<commands::CommandResult>& outcome);
    /// Gives back the keys and room-nights that were set aside for a command that wrote nothing.
    void return_unused();
    void refund_promo_guesses();
};

}  // namespace posada::http
