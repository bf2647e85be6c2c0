#pragma once

#include "commands/command.hpp"
#include "commands/state.hpp"
#include "domain/json/read.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/client.hpp"

namespace posada::test {

/// Returns an id that is always the same for the same number.
template <class AnyId>
AnyId nth(std::uint64_t number) {
    return {Uuid::at({}, Shard::catalogue, number << 8U)};
}

inline const LodgingId the_inn = nth<LodgingId>(1000);

Date on(std::string_view month_and_day);
Money money(std::string_view amount);
/// An open lodging in Montevideo with two rooms `standard` at 100.00 each.
LodgingDetails inn_details();
/// The inn after a patch, which is given as JSON.
Result<LodgingDetails> inn_with(std::string_view patch, LodgingDetails inn = inn_details());
/// A command from its members as JSON. Its `id` is that of the reservation with that number.
template <class Command>
Command about(int number, const Json& members = Json::object()) {
    return ok(
        json::read<Command>(members.with({{"id", nth<ReservationId>(number).text()}}).value(), {.lenient = true}));
}
/// A booking's charges, summed by code: "standard 200.00, vat 20.00".
std::string sums_of(const Booking& booking);
/// A command that books one room at the inn for one adult.
commands::Book booking_of(int number, std::string_view check_in, std::string_view check_out);
/// Shows each fact as its type and data, so that a comparison is exact and a failure is readable.
Json shown(const std::vector<Fact>& facts);

/// A given/when/then fixture for the deciders: given past events, when a command arrives, then check the decision.
class History {
public:
    History() = default;
    explicit History(LodgingDetails inn) { given(LodgingRegistered{.lodging_id = the_inn, .details = std::move(inn)}); }

    void given(const Fact& fact) { commands::evolve(state, fact, now); }
    /// Applies a command that must be accepted, and returns its facts.
    std::vector<Fact> given(const commands::Command& command);
    [[nodiscard]] commands::Decision when(const commands::Command& command) const {
        return decide(state, command, now);
    }

    /// The facts that the command would produce, or else its refusal in the form of `verdict`.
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
