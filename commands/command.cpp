#include "commands/command.hpp"

namespace posada::commands {

Uuid target_of(const Command& command) {
    return std::visit([](const auto& each) { return each.id.uuid; }, command);
}

Decision decide(const State& state, const Command& command, Instant now) {
    return std::visit(
        [&]<class T>(const T& each) {
            // Naming the overload keeps a command that lacks one from converting back to Command for ever.
            Decision (*const own)(const State&, const T&, Instant) = &decide;
            return own(state, each, now);
        },
        command);
}

}  // namespace posada::commands
