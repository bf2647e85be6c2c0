#pragma once

#include "commands/command.hpp"
#include "commands/state.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/client.hpp"

namespace posada::test {

/// The same id each time it is asked for by that number.
template <class AnyId>
AnyId nth(std::uint64_t number) {
    return {Uuid::at({}, Shard::catalogue, number << 8U)};
}

inline const LodgingId the_inn = nth<LodgingId>(1000);

Date on(std::string_view month_and_day);
Money money(std::string_view amount);
/// An open lodging in Montevideo with two rooms `standard` at 100.00 each.
LodgingDetails inn_details();
/// One adult in one room at the inn.
commands::Book booking_of(int number, std::string_view check_in, std::string_view check_out);
/// Each fact as its type and data, so that a comparison is exact and a failure can be read.
Json shown(const std::vector<Fact>& facts);

/// Given what has happened, when a command comes, then what is decided.
class History {
public:
    History() = default;
    explicit History(LodgingDetails inn) { given(LodgingRegistered{.lodging_id = the_inn, .details = std::move(inn)}); }

    void given(const Fact& fact) { commands::evolve(state, fact, now); }
    /// The facts of a command that must be accepted.
    std::vector<Fact> given(const commands::Command& command);
    [[nodiscard]] commands::Decision when(const commands::Command& command) const {
        return decide(state, command, now);
    }

    /// The facts that it would come to, or else its refusal as `verdict` spells it.
    [[nodiscard]] Json then(const commands::Command& command) const;
    [[nodiscard]] std::string answer(const commands::Command& command) const { return verdict(when(command)); }
    [[nodiscard]] Booking booking(int number) const {
        return state.reservations.at(nth<ReservationId>(number)).booking;
    }
    void at(std::string_view instant) { now = parsed<Instant>(instant); }

    commands::State state;
    Instant now = parsed<Instant>("2032-01-15T12:00:00Z");
};

}  // namespace posada::test
