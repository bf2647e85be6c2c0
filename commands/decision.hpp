#pragma once

#include "domain/problem.hpp"
#include "events/event.hpp"

// Each command has an overload `decide(state, command, now)`, a pure function. New ids arrive inside the command.
// A command's `id` names the resource that it acts on, and so decides its partition.
namespace posada::commands {

struct State;

/// The facts that a command produces, or the reason that it is refused. An empty list means there was nothing to do.
using Decision = Result<std::vector<Fact>>;

inline Decision just(Fact fact) {
    std::vector<Fact> facts;
    facts.push_back(std::move(fact));
    return facts;
}

}  // namespace posada::commands
