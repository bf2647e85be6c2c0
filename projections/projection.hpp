#pragma once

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
    /// The CloudEvent, upcast like `event`.
    std::string body;
    /// The embedded log has the same text, so no read model need keep it again.
    bool body_is_in_log = false;
};

/// Consecutive events of one partition.
using Batch = std::span<const LoggedEvent>;

/// Something that turns events into rows. A Runner calls it from one thread for each partition.
class Projection {
public:
    virtual ~Projection() = default;

    [[nodiscard]] virtual std::string name() const = 0;
    /// Where its tables are, among them `checkpoints (projection, partition, position, bookmark)`.
    [[nodiscard]] virtual std::string schema() const = 0;

    /// Before running, and about once a second while idle.
    virtual void prepare(pg::Connection& /*db*/) {}
    /// Runs in the transaction that moves the checkpoint. To refuse an event, throw.
    virtual void apply(pg::Connection& db, Batch batch) = 0;
    /// Everything before `next` is committed.
    virtual void reached(Partition /*partition*/, Position /*next*/) {}
};

/// Calls `handle(fact, event)` for each fact of a type that it takes.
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
