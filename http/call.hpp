#pragma once

#include "http/caller.hpp"
#include "http/services.hpp"
#include "http/target.hpp"

namespace posada::http {

using PathValues = std::map<std::string_view, std::string>;

class Call;

/// A handler's answer that needs a command run first. No thread is held while that waits for the log.
template <class Output>
struct After {
    commands::Command command;
    /// Starts on a thread that must not block.
    std::function<Result<Output>(Call&, const commands::CommandResult&)> then;
};

/// One request, as its handler sees it. Handlers run on workers, where they may block, unless their route
/// `tries_without_blocking`.
class Call {
public:
    Call(Services& shared, const Request& received, Target parsed, PathValues path_values);

    Services& services;
    const Request& request;
    const Target target;
    const PathValues path;
    const std::string request_id;
    Caller caller;
    /// Added to the response, whether it is a success or not.
    Headers response_headers;

    /// False on an I/O thread and on a writer's.
    bool may_block = true;
    /// What a handler returns where it would have to block and may not. It is then run again, on a worker, so it must
    /// have changed nothing. `read`, `read_after` and `seal` do this by themselves.
    std::unexpected<Problem> need_worker();
    bool wants_worker = false;
    /// Left by a handler that returned an After.
    std::optional<After<Response>> sequel;

    /// The path's `{name}`. One that is no id names nothing.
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

    /// Takes one of the client's tokens, or refuses with 429. Staff are not limited.
    Result<> spend(RateLimiter& limiter);
    void refund(RateLimiter& limiter) const;

    // Reading

    /// A connection, once the read models hold the writes to `topic` (see Freshness) and the request's Posada-Position.
    Result<pg::Pool::Lease> read(std::optional<Uuid> topic);
    /// Whether `read` would not have to wait.
    [[nodiscard]] bool is_fresh(std::optional<Uuid> topic) const;

    // Writing

    /// Runs a command under the request's Idempotency-Key and If-Match, and answers with its Posada-Position.
    Result<commands::CommandResult> execute(commands::Command command);
    /// The two halves of that, for a caller that does not wait in between.
    [[nodiscard]] commands::CommandRequest request_for(commands::Command command) const;
    void settle(const Result<commands::CommandResult>& outcome);
    /// Only decides it.
    Result<commands::CommandResult> dry_run(commands::Command command);
    /// A connection, once the read models hold that write, for drawing its answer.
    Result<pg::Pool::Lease> read_after(const commands::CommandResult& result);
    /// Personal data for the next `execute`.
    Result<Sealed> seal(std::string_view plain);
    /// For keys that no command has used.
    void give_keys_back();
    /// The request's Idempotency-Key, if it has one, tied to its caller and its content.
    [[nodiscard]] std::optional<Idempotency> idempotency() const;
    /// For a new lodging. A repeat of the request must reach the same partition, so a key decides it.
    [[nodiscard]] Shard new_shard() const;
    [[nodiscard]] Origin origin() const { return {.actor = caller.actor(), .request_id = request_id}; }

private:
    [[nodiscard]] Result<LogPoint> position_asked() const;

    std::optional<json::Value> body_;
    std::vector<vault::KeyStock::Key> keys_taken_;
};

}  // namespace posada::http
