#include "commands/writer/invariants.hpp"

namespace posada::commands {
namespace {

void ensure_rooms_are_free(const LodgingState& lodging, const Booking& before, const RoomSpan& span) {
    const auto* room = lodging.details->room_type(span.room_type);
    const auto& calendar = lodging.calendar(span.room_type);
    for (auto night = span.check_in; night < span.check_out; night += Days(1)) {
        const int more = span.rooms - before.rooms_taken_on(night, span.room_type);
        if (more <= 0) continue;
        ensure(room != nullptr && calendar.night(night).left(*room).value_or(more) >= more,
               "a room would be sold twice");
    }
}

void ensure_named_rooms_are_free(const State& state, const Fact& fact, const Booking& booking) {
    const auto before = state.reservations.find({subject_of(fact)}).value_or(ReservationState{}).booking;
    const auto& lodging = state.lodgings.at(lodging_of(fact).value());
    for (const auto& run : booking.assignments.value()) {
        ensure(takes_rooms(booking.status) && booking.stay().spanning(run) == booking.stay(),
               "a room would be assigned on a night that the stay does not have");
        for (const auto night : run.dates()) {
            for (const auto& name : run.names) {
                ensure(lodging.room(name).stays.at(night) == 0 || has_code(before.room_names_on(night), name),
                       "a room would have two stays in one night");
            }
        }
    }
}

void ensure_refundable(const State& state, const FolioRefunded& refund) {
    const auto payments = state.reservations.at(refund.reservation_id).account.value_or(Account{}).payments;
    ensure(payments.contains(refund.payment_id) && refund.amount <= payments.at(refund.payment_id).left,
           "refunds would pass their payment");
}

void ensure_not_recorded(const State& state, const FolioPaid& paid) {
    const auto account = state.reservations.at(paid.reservation_id).account.value_or(Account{});
    for (const auto& [id, payment] : account.payments) {
        ensure(payment.provider != paid.provider || payment.provider_id != paid.provider_id,
               "a payment online would be recorded twice");
    }
}

void ensure_issuable(const LodgingState& lodging, const IssuedInvoice& invoice) {
    ensure(invoice.number == lodging.next_invoice_number(invoice.issued_on),
           "an invoice's number would leave a gap or repeat");
    ensure(invoice.total == total_of(invoice.items, invoice.currency), "an invoice does not add up to its total");
}

}  // namespace

void ensure_sound(const State& state, const Fact& fact) {
    if (const auto* paid = std::get_if<FolioPaid>(&fact); paid != nullptr && paid->provider)
        ensure_not_recorded(state, *paid);
    if (const auto* refund = std::get_if<FolioRefunded>(&fact)) ensure_refundable(state, *refund);
    if (const auto* issued = std::get_if<InvoiceIssued>(&fact))
        ensure_issuable(state.lodgings.at(issued->lodging_id), issued->invoice);
    const auto* booking = booking_in(fact);
    if (booking == nullptr) return;
    ensure(std::ssize(booking->nights) == booking->stay().length(), "a stay does not have one price for each night");
    ensure(booking->sum_of_parts() == booking->total, "a stay's prices do not add up to its total");
    if (booking->assignments) ensure_named_rooms_are_free(state, fact, *booking);
    // An import records what happened in another system, so it may overbook.
    if (is_imported_history(fact) || !takes_rooms(booking->status)) return;
    const auto before = state.reservations.find({subject_of(fact)});
    const auto& lodging = state.lodgings.at(lodging_of(fact).value());
    if (const auto* promo = lodging.promo(booking->promo_in_use()); promo != nullptr && promo->is_used_up())
        ensure(before && before->booking.promo_in_use() == promo->id, "a promo code would be used too often");
    for (const auto& span : booking->spans())
        ensure_rooms_are_free(lodging, before ? before->booking : Booking{}, span);
}

}  // namespace posada::commands
