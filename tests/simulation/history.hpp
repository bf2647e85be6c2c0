#pragma once

#include "commands/command.hpp"
#include "events/event_log.hpp"

namespace posada::simulation {

constexpr int rooms_at_the_inn = 2;

/// One sending of an order. Its request id is its number, and a retry has the same key.
struct Attempt {
    commands::CommandRequest request;
    /// The furthest that anybody had been told the log reaches, when it was sent.
    Position known_before;
    int answered_at = 0;
    Result<commands::CommandResult> outcome;
};

/// A writer has taken the partition.
struct Take {
    int started_at = 0;
    Position end;
};

/// All that could be seen of a run from outside.
struct History {
    std::vector<Attempt> attempts;
    std::vector<Take> takes;
    /// As a reader that ran alongside saw it, through its own failures and restarts.
    std::vector<Entry> followed;
    /// As a new reader sees it in the end.
    std::vector<Entry> log;
};

/// The first promise that the run broke, if any. It uses none of the writer's rules.
std::optional<std::string> broken_promise(const History& history);

}  // namespace posada::simulation
