#pragma once

#include "commands/state.hpp"

// Conditions that always hold unless a decider or the writer has a bug. These checks run in release builds too.
namespace posada::commands {

/// Throws std::logic_error if `holds` is false. The exception halts the partition's writer.
inline void ensure(bool holds, const char* what_is_broken) {
    if (!holds) throw std::logic_error(what_is_broken);
}

/// Checks a fact that a decider has returned, before it is applied: its amounts add up, it sells or assigns no room
/// twice, refunds no more than was paid, and gives an invoice the next number.
void ensure_sound(const State& state, const Fact& fact);

}  // namespace posada::commands
