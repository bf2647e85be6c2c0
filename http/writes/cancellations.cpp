#include <set>

#include "http/authorization.hpp"
#include "http/routes.hpp"
#include "queries/reservations.hpp"

// Cancels many reservations in one step, as after a flood of false bookings.

namespace posada::http {
namespace {

struct Cancellations {
    /// The reservations to cancel.
    List<ReservationId, 1, 1000> reservation_ids;
    /// It goes into each reservation's history, and into the mail to its guest.
    std::optional<Description> description;
    /// Also cancel the stays that have a night in the past.
    std::optional<bool> correct_past;
};
BOOST_DESCRIBE_STRUCT(Cancellations, (), (reservation_ids, description, correct_past))

BOOST_DEFINE_FIXED_ENUM_CLASS(SkipReason, std::uint8_t, not_active, has_past_nights, changed_meanwhile)

struct SkippedCancellation {
    /// The reservation's id.
    ReservationId id;
    /// Why it was not cancelled. `not_active` is also for a guest who has checked in.
    SkipReason reason = SkipReason::not_active;
};
BOOST_DESCRIBE_STRUCT(SkippedCancellation, (), (id, reason))

struct CancellationReport {
    /// The ids of the reservations that were cancelled.
    std::vector<ReservationId> cancelled;
    /// Those that were left as they are.
    std::vector<SkippedCancellation> skipped;
};
BOOST_DESCRIBE_STRUCT(CancellationReport, (), (cancelled, skipped))

/// Fails unless every id is that of a reservation which the caller may cancel. Each is returned once.
Result<std::vector<queries::Reservation>> chosen_reservations(Call& call, const std::vector<ReservationId>& ids) {
    std::set<ReservationId> unseen(ids.begin(), ids.end());
    auto found = queries::find_reservations(*TRY(call.read(std::nullopt)), {unseen.begin(), unseen.end()});
    for (const auto& reservation : found) {
        TRY(check_lodging_access(call, reservation.lodging_id));
        unseen.erase(reservation.id);
    }
    if (unseen.empty()) return found;
    return invalid("reservationIds",
                   fmt::format("must all name reservations, and {} does not", unseen.begin()->text()));
}

std::optional<SkipReason> reason_to_skip(const queries::Reservation& reservation, const Cancellations& wanted,
                                         Instant now) {
    if (!takes_rooms(reservation.status) || reservation.presence != Presence::expected) return SkipReason::not_active;
    const bool slept = has_slept_nights({.check_in = reservation.check_in, .status = reservation.status},
                                        reservation.time_zone.date_at(now));
    if (slept && !wanted.correct_past.value_or(false)) return SkipReason::has_past_nights;
    return std::nullopt;
}

Result<commands::CommandRequest> cancellation_of(const Call& call, const queries::Reservation& reservation,
                                                 const std::string& description) {
    commands::SetStatus command{.id = reservation.id, .status = Status::cancelled};
    // Each has a key of its own, because erasing one guest deletes the key.
    if (!description.empty()) command.description = TRY(call.services.keys.take()).seal(description);
    // The choice to cancel was made from the read models, so it holds only for the version that they had.
    return commands::CommandRequest{
        .command = std::move(command), .origin = call.origin(), .if_match = {reservation.version}};
}

Result<> send_cancellations(Call& call, const std::vector<commands::CommandRequest>& requests,
                            CancellationReport& report) {
    const auto outcomes = call.services.commands.execute_all(requests);
    LogPoint written;
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
        const ReservationId id{commands::target_of(requests[i].command)};
        if (outcomes[i]) {
            report.cancelled.push_back(id);
            written.advance_to(outcomes[i]->position);
        } else if (outcomes[i].error().code == Code::precondition_failed) {
            report.skipped.push_back({.id = id, .reason = SkipReason::changed_meanwhile});
        } else {
            return refuse(Code::outcome_unknown, "Some may have been cancelled. Repeat the request to finish it.");
        }
    }
    call.response_headers.emplace_back("Posada-Position", written.text());
    return {};
}

Result<CancellationReport> cancel_reservations(Call& call, const Cancellations& wanted) {
    CancellationReport report;
    std::vector<commands::CommandRequest> requests;
    for (const auto& reservation : TRY(chosen_reservations(call, wanted.reservation_ids))) {
        if (const auto reason = reason_to_skip(reservation, wanted, call.now())) {
            report.skipped.push_back({.id = reservation.id, .reason = *reason});
        } else {
            requests.push_back(TRY(cancellation_of(call, reservation, wanted.description.value_or(Description{}))));
        }
    }
    if (!requests.empty()) TRY(send_cancellations(call, requests, report));
    return report;
}

}  // namespace

void add_cancellation_writes(RouteGroup& api) {
    api.post("/cancellations",
             {.summary = "Cancel up to 1000 reservations, without a fee",
              .access = access::hosts,
              .refusals = {Code::not_found},
              .example = R"({"reservationIds": ["ID"], "description": "Flooded"})",
              .status = 200,
              .writes_vault = true},
             cancel_reservations);
}

}  // namespace posada::http
