#pragma once

#include <functional>
#include <span>

#include "domain/position.hpp"
#include "events/event.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::projections {

/// An event with its place in the log.
struct LoggedEvent {
    Partition partition = 0;
    Position position;
    Event event;
    /// The CloudEvent, upcast to the same version as `event`.
    std::string body;
    /// True if the embedded log has the same text, so that no read model needs to store a copy.
    bool body_is_in_log = false;
};

/// Consecutive events of one partition.
using Batch = std::span<const LoggedEvent>;
/// Returns a transaction's next batch, or an empty one at its end. Each is valid until the next call.
using NextBatch = std::function<Batch()>;

/// The projection that queues mail. It is behind whenever mail is waiting, which is no fault.
constexpr std::string_view mail_projection = "mail";

/// Something that turns events into rows. A Runner calls it from one thread for each partition.
class Projection {
public:
    virtual ~Projection() = default;

    [[nodiscard]] virtual std::string name() const = 0;
    /// The schema that holds its tables, including `checkpoints (projection, partition, position, bookmark)`.
    [[nodiscard]] virtual std::string schema() const = 0;

    /// Called before the first batch, and about once a second while idle.
    virtual void prepare(pg::Connection& /*db*/) {}
    /// While it returns false, the events wait in the log.
    virtual bool has_room(pg::Connection& /*db*/) { return true; }
    /// Applies a batch, in the transaction that moves the checkpoint. It throws if it cannot apply an event.
    virtual void apply(pg::Connection& db, Batch batch) = 0;
    /// Applies all the batches of one transaction. A projection may override it to write their sum instead.
    virtual void apply_all(pg::Connection& db, const NextBatch& next) {
        for (auto batch = next(); !batch.empty(); batch = next()) apply(db, batch);
    }
    /// Called to report that every event before `next` is committed.
    virtual void reached(Partition /*partition*/, Position /*next*/) {}
};

/// Calls `handle(fact, event)` for each fact of a type that `handle` accepts.
void for_each_fact(Batch batch, auto&& handle) {
    for (const auto& logged : batch) {
        std::visit(
            [&](const auto& fact) {
                if constexpr (requires { handle(fact, logged.event); }) handle(fact, logged.event);
            },
            logged.event.fact);
    }
}

}  // namespace posada::projections
