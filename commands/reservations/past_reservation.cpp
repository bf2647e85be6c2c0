#include "commands/reservations/past_reservation.hpp"

#include "commands/desk/placement.hpp"
#include "commands/reservations/commands.hpp"
#include "commands/state.hpp"

namespace posada::commands {
namespace {

/// The row's terms, with those of `otherwise` where its cells are blank.
StayTerms terms_in(const ImportReservation& row, const StayTerms& otherwise) {
    const auto blank = row.blank.value_or(BlankCells{});
    return {.room_type = row.room_type.value_or(otherwise.room_type),
            .rooms = blank.rooms ? otherwise.rooms : row.request.rooms,
            .stay = row.request.stay,
            .guests = blank.guests ? otherwise.guests : row.request.guests,
            .total = row.total};
}

/// Nothing would ever end an imported hold, so it comes in as a booking.
Status importable(Status status) {
    return status == Status::held ? Status::created : status;
}

/// The events' `from_export`, which is left out where it would be false.
std::optional<bool> export_mark(const ImportReservation& row) {
    return row.exported ? std::optional(true) : std::nullopt;
}

enum class Merge : std::uint8_t { agreed, only_row_changed, only_posada_changed, both_changed };

/// The last state that the row's file and Posada agreed on.
ImportBase base_for(const ImportReservation& row, const ReservationState& known) {
    auto last_import = known.base_for_import();
    if (!row.exported) return known.other_files_base.value_or(last_import);
    return row.exported->version >= last_import.version ? *row.exported : last_import;
}

/// Whether nothing but the row's own source has spoken of the reservation, so that the row may replace its history.
bool may_restate(const ImportReservation& row, const ReservationState& known) {
    const bool is_known_to_desk = known.account || known.booking.presence || known.booking.assignments;
    return known.is_only_imported() && !is_known_to_desk && (row.exported || !known.other_files_base);
}

/// Finds which side has changed one part of a reservation. `states(base)` says whether the row states that part as it
/// is in `base`.
Merge merge(const ImportReservation& row, const ReservationState& known, const auto& part, const auto& states) {
    const ImportBase current{.terms = StayTerms::of(known.booking), .status = known.booking.status};
    if (states(current)) return Merge::agreed;
    const auto base = base_for(row, known);
    if (states(base) || (row.exported && states(*row.exported))) return Merge::only_posada_changed;
    return base.*part == current.*part ? Merge::only_row_changed : Merge::both_changed;
}

struct Merged {
    Merge terms = Merge::agreed;
    Merge status = Merge::agreed;
};

Merged merge(const ImportReservation& row, const ReservationState& known) {
    const auto states_terms = [&](const ImportBase& base) { return terms_in(row, base.terms) == base.terms; };
    const auto states_status = [&](const ImportBase& base) {
        return (row.blank && row.blank->status) || row.status == base.status || importable(row.status) == base.status;
    };
    return {.terms = merge(row, known, &ImportBase::terms, states_terms),
            .status = merge(row, known, &ImportBase::status, states_status)};
}

/// The desk has seen the guest, which outweighs a row that cancels the stay or moves it away from today.
Merged with_presence_kept(Merged merged, const ImportReservation& row, const Booking& booking, Date today) {
    if (!booking.presence) return merged;
    if (merged.status == Merge::only_row_changed && !takes_rooms(row.status)) merged.status = Merge::both_changed;
    auto moved = booking;
    std::tie(moved.check_in, moved.check_out) = std::tie(row.request.stay.check_in, row.request.stay.check_out);
    if (merged.terms == Merge::only_row_changed && !presence_fits(moved, today)) merged.terms = Merge::both_changed;
    return merged;
}

/// If the row has changed, the importer must hear of everything in it that is not taken.
Result<> check_conflicts(const ImportReservation& row, const ReservationState& known, Merged merged) {
    const auto row_changed = [](Merge part) { return part == Merge::only_row_changed || part == Merge::both_changed; };
    const auto is_kept = [](Merge part) { return part == Merge::only_posada_changed || part == Merge::both_changed; };
    FieldErrors kept;
    if (row_changed(merged.terms) || row_changed(merged.status)) {
        if (is_kept(merged.terms)) kept.add("stay", "was changed in Posada");
        if (is_kept(merged.status)) kept.add("status", "was changed in Posada");
    }
    // A spreadsheet drops the seconds of a time.
    const bool moves_booking =
        abs(row.booked_at.value_or(known.booked_at) - known.booked_at) >= std::chrono::minutes(1);
    if (moves_booking && !may_restate(row, known))
        kept.add("bookedAt", "is part of the history that Posada has recorded");
    if (kept.empty() || row.accepts_conflicts.value_or(false)) return {};
    return std::unexpected(Problem{
        .code = Code::precondition_failed, .detail = "It was changed in Posada too.", .errors = std::move(kept)});
}

/// The facts that give a reservation the whole history that the file states.
std::vector<Fact> whole_history(ReservationImported imported, std::optional<Instant> status_at,
                                const ReservationState& known, TimeZone zone, Instant now) {
    // A time that was imported before keeps its date, even if the lodging has another time zone by now.
    const auto day_of = [&](Instant instant) {
        if (known.booked_on && instant == known.booked_at) return *known.booked_on;
        if (known.status_on && instant == known.status_at) return *known.status_on;
        return zone.date_at(std::min(instant, now));
    };
    imported.day = day_of(imported.at);
    if (imported.booking.status == Status::created || !status_at) return {std::move(imported)};
    // There are two moments, so that a report as of a day between them finds the reservation on the books.
    const auto at = std::max(*status_at, imported.at);
    ReservationStatusChanged moved{.reservation_id = imported.reservation_id,
                                   .lodging_id = imported.lodging_id,
                                   .booking = imported.booking,
                                   .previous_status = Status::created,
                                   .cause = Cause::imported,
                                   .at = at,
                                   .day = day_of(at),
                                   .from_export = imported.from_export};
    imported.booking.status = Status::created;
    return {std::move(imported), std::move(moved)};
}

std::vector<Fact> import_new(const ImportReservation& row, const LodgingDetails& lodging, Instant now) {
    const StayTerms defaults{.room_type = lodging.room_types.empty() ? "standard" : lodging.room_types.front().code,
                             .guests = {.adults = 1}};
    const auto arrival = lodging.time_zone.instant_at(row.request.stay.check_in, {});
    return whole_history(
        {.reservation_id = row.id,
         .lodging_id = row.lodging_id,
         .reference = row.reference,
         .booking = with_terms({.currency = row.currency.value_or(lodging.currency), .status = importable(row.status)},
                               terms_in(row, defaults)),
         .at = row.booked_at.value_or(std::min({now, arrival, row.status_at.value_or(now)})),
         .contact = row.contact},
        row.status_at, {}, lodging.time_zone, now);
}

/// For a reservation that only files have spoken of, a correction replaces its past. Returns no facts if none is due.
std::vector<Fact> restate(const ImportReservation& row, const ReservationState& known, Booking booking, Merged merged,
                          TimeZone zone, Instant now) {
    auto status_at = merged.status == Merge::only_posada_changed ? std::nullopt : row.status_at;
    if (merged.status == Merge::only_row_changed) {
        booking.set_status(importable(row.status));
    } else if (!status_at) {
        status_at = known.status_at;
    }
    const auto booked_at = row.booked_at.value_or(known.booked_at);
    const bool same_status_time =
        booking.status == Status::created || std::max(status_at.value_or(booked_at), booked_at) == known.status_at;
    if (booking == known.booking && booked_at == known.booked_at && same_status_time) return {};
    return whole_history({.reservation_id = row.id,
                          .lodging_id = row.lodging_id,
                          .reference = row.reference,
                          .booking = std::move(booking),
                          .previous = known.booking,
                          .at = booked_at,
                          .contact = row.contact,
                          .from_export = export_mark(row)},
                         status_at, known, zone, now);
}

/// Adds the row's changes to the reservation's history as steps that happen now, so that the earlier ones stay.
std::vector<Fact> amend(const ImportReservation& row, ReservationState known, const Booking& booking, Merged merged) {
    std::vector<Fact> facts;
    if (booking != known.booking || row.contact) {
        facts.emplace_back(ReservationChanged{.reservation_id = row.id,
                                              .lodging_id = row.lodging_id,
                                              .booking = booking,
                                              .previous = std::exchange(known.booking, booking),
                                              .cause = Cause::imported,
                                              .contact = row.contact,
                                              .from_export = export_mark(row)});
    }
    // A row that says `held` is older than whatever has become of the hold.
    if (merged.status == Merge::only_row_changed && row.status != Status::held) {
        auto moved = status_change(row.id, known, row.status, Cause::imported);
        moved.from_export = export_mark(row);
        facts.emplace_back(std::move(moved));
    }
    return facts;
}

}  // namespace

Result<Money> ImportReservation::checked_total(Currency wanted) const {
    const auto price = total.as_price_in(wanted);
    FieldErrors errors;
    if (currency.value_or(wanted) != wanted)
        errors.add("total", fmt::format("must be in {}, not {}", wanted.text(), currency->text()));
    if (!price && errors.empty()) errors.add("total", price.error());
    if (request.rooms < 1) errors.add("rooms", "must be at least 1");
    if (request.stay.length() < 1) errors.add("checkOut", "must be after checkIn");
    if (request.stay.length() > max_nights) errors.add("checkOut", "must be within ten years of checkIn");
    TRY(fail_if_any(std::move(errors)));
    return *price;
}

Decision decide(const State& state, const ImportReservation& command, Instant now) {
    const auto& lodging = *TRY(state.lodging(command.lodging_id))->details;
    const auto known = state.reservations.find(command.id);
    if (known && known->lodging_id != command.lodging_id) {
        return invalid("reference", "must not be the id of another lodging's reservation");
    }
    auto row = command;
    row.total =
        TRY(command.checked_total(known ? known->booking.currency : command.currency.value_or(lodging.currency)));
    if (!known) return import_new(row, lodging, now);

    if (known->erased) row.contact.reset();
    const auto today = lodging.time_zone.date_at(now);
    const auto merged = with_presence_kept(merge(row, *known), row, known->booking, today);
    TRY(check_conflicts(row, *known, merged));
    auto booking = known->booking;
    if (merged.terms == Merge::only_row_changed) {
        booking = with_rooms_settled(state.lodgings.at(command.lodging_id), known->booking,
                                     with_terms(booking, terms_in(row, StayTerms::of(booking))), today);
    }
    if (may_restate(row, *known)) {
        if (auto facts = restate(row, *known, booking, merged, lodging.time_zone, now); !facts.empty()) return facts;
    }
    auto facts = rooms_left_dirty(state, *known, booking, today);
    std::ranges::move(amend(row, *known, booking, merged), std::back_inserter(facts));
    return facts;
}

}  // namespace posada::commands
