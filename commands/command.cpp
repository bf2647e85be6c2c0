#include "commands/command.hpp"

namespace posada::commands {

std::optional<ReservationId> reservation_needed_by(const Command& command) {
    const auto needed = []<class T>(const T& each) -> std::optional<ReservationId> {
        if constexpr (std::same_as<decltype(each.id), ReservationId> && !std::same_as<T, Book>) return each.id;
        return std::nullopt;
    };
    return std::visit(needed, command);
}

Uuid target_of(const Command& command) {
    return std::visit([](const auto& each) { return each.id.uuid; }, command);
}

Decision decide(const State& state, const Command& command, Instant now) {
    auto facts = TRY(std::visit(
        [&]<class T>(const T& each) {
            // Pick the exact overload, or a command without one would convert back to Command and recurse for ever.
            Decision (*const own)(const State&, const T&, Instant) = &decide;
            return own(state, each, now);
        },
        command));
    return with_payment_consequences(state, std::move(facts));
}

}  // namespace posada::commands
