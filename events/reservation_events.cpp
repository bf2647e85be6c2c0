#include "events/reservation_events.hpp"

namespace posada {
namespace {

std::string terms_in_words(const Booking& booking) {
    const bool has_plan = booking.sale && booking.sale->rate_plan != base_plan_code;
    return fmt::format("{} × {}{}, {} to {}, {} {}", booking.rooms, booking.room_type,
                       has_plan ? " under " + booking.sale->rate_plan : "", to_text(booking.check_in),
                       to_text(booking.check_out), booking.total.text(), booking.currency.text());
}

}  // namespace

std::string ReservationMade::summary() const {
    return (booking.status == Status::held ? "Held " : "Booked ") + terms_in_words(booking);
}

std::string ReservationStatusChanged::summary() const {
    return fmt::format("Changed the status from {} to {}", to_text(previous_status), to_text(booking.status));
}

std::string ReservationChanged::summary() const {
    if (late_payment_refunded)
        return fmt::format("{} {} came too late, and goes back", late_payment_refunded->text(),
                           booking.currency.text());
    if (contact && booking == previous)
        return cause == Cause::imported ? "Corrected the guest's details by import" : "Corrected the guest's details";
    return fmt::format("Changed to {}; it was {}", terms_in_words(booking), terms_in_words(previous));
}

std::string ReservationImported::summary() const {
    return (previous ? "Corrected by import to " : "Imported ") + terms_in_words(booking);
}

std::string ContactErased::summary() const {
    if (!buyers_kept_until) return "Erased the guest's personal data";
    return "Erased the guest's personal data, but for the buyer on invoices, until " + to_text(*buyers_kept_until);
}

std::string ReviewPosted::summary() const {
    return fmt::format("Reviewed with {} of 5", score);
}

std::string ReviewModerated::summary() const {
    return hidden ? "Hid the review" : "Showed the review again";
}

}  // namespace posada
