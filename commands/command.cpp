#include "commands/command.hpp"

namespace posada::commands {

Uuid target_of(const Command& command) {
    return std::visit([](const auto& each) { return each.id.uuid; }, command);
}

Decision decide(const State& state, const Command& command, Instant now) {
    return std::visit(
        [&]<class T>(const T& each) {
            // Pick the exact overload, or a command without one would convert back to Command and recurse for ever.
            Decision (*const own)(const State&, const T&, Instant) = &decide;
            return own(state, each, now);
        },
        command);
}

}  // namespace posada::commands
