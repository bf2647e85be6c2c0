#include "commands/lodgings/lodging.hpp"

#include "commands/lodgings/capacity.hpp"
#include "commands/reservations/commands.hpp"

namespace posada::commands {
namespace {

/// Fails if the spot is not listed. That error is added to any others, so that all are reported at once.
Result<LodgingDetails> in_listed_spot(Result<LodgingDetails> details, bool spot_listed) {
    if (spot_listed) return details;
    auto errors = details ? FieldErrors{} : details.error().errors;
    errors.add("spotId", "must name a spot that is not retired");
    return invalid(std::move(errors));
}

Result<> check_capacity_kept(const LodgingState& lodging, const LodgingDetails& edited, Date today) {
    for (const auto& before : lodging.details->room_types) {
        const auto* after = edited.room_type(before.code);
        if (after != nullptr && after->units == before.units) continue;
        const auto& calendar = lodging.calendar(before.code);
        auto stranded = calendar.sold.nonzero_from(today);
        std::erase_if(stranded, [&](Date date) {
            const auto night = calendar.night(date);
            return after != nullptr && !would_overbook(night, night.units(before), night.units(*after));
        });
        if (!stranded.empty()) return units_in_use(before.code, stranded);
    }
    return {};
}

}  // namespace

Decision decide(const State& state, const RegisterLodging& command, Instant /*now*/) {
    if (state.lodgings.contains(command.id)) return refuse(Code::name_taken, "That lodging is registered already.");
    auto details = TRY(in_listed_spot(details_of(command.lodging), command.spot_listed));
    return just(LodgingRegistered{.lodging_id = command.id, .details = std::move(details)});
}

Decision decide(const State& state, const EditLodging& command, Instant now) {
    const auto& lodging = *TRY(state.lodging(command.id));
    const auto& before = *lodging.details;
    const bool stays = command.changes.spot_id.value_or(before.spot_id) == before.spot_id;
    auto details = TRY(in_listed_spot(patched(before, command.changes), stays || command.spot_listed));
    if (command.skip_if_same && details == before) return {};
    TRY(check_capacity_kept(lodging, details, std::min(lodging.today(now), details.time_zone.date_at(now))));
    return just(LodgingEdited{.lodging_id = command.id, .details = std::move(details)});
}

Decision decide(const State& state, const DeleteLodging& command, Instant now) {
    const auto& lodging = *TRY(state.lodging(command.id));
    const auto today = lodging.today(now);
    std::vector<Fact> facts;
    for (const auto number : lodging.reservations) {
        const auto [id, reservation] = state.reservations.numbered(number);
        if (takes_rooms(reservation.booking.status) && reservation.booking.check_out > today) {
            facts.emplace_back(status_change(id, reservation, Status::cancelled, Cause::lodging_deleted));
        }
    }
    if (!facts.empty() && !command.cancel_reservations) {
        return refuse(
            Code::has_reservations,
            fmt::format("The lodging has {} coming reservations; cancelReservations=true cancels them.", facts.size()));
    }
    facts.emplace_back(LodgingDeleted{.lodging_id = command.id});
    return facts;
}

}  // namespace posada::commands
