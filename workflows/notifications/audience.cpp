#include "workflows/notifications/audience.hpp"

namespace posada::workflows {
namespace {

/// Whether the guest's last mail said that they have a booking. No mail is sent for a hold or a no-show.
bool guest_has_confirmation(Status status) {
    return is_on_the_books(status) || status == Status::no_show;
}

std::optional<vault::MailKind> mail_for_status(Status before, Status after) {
    if (before == after) return std::nullopt;
    if (!guest_has_confirmation(before) && is_on_the_books(after)) return vault::MailKind::confirmation;
    if (guest_has_confirmation(before) && !guest_has_confirmation(after)) return vault::MailKind::cancellation;
    if (is_on_the_books(before) && is_on_the_books(after)) return vault::MailKind::change;
    return std::nullopt;
}

}  // namespace

std::optional<vault::MailKind> mail_for(const Fact& fact, Instant at) {
    if (is_imported_history(fact)) return std::nullopt;
    // A group gets one confirmation, with the last of its events.
    if (const auto* made = std::get_if<ReservationMade>(&fact)) {
        if (made->group && made->group->reservation_ids.back() != made->reservation_id) return std::nullopt;
        return mail_for_status(Status::held, made->booking.status);
    }
    if (const auto* moved = std::get_if<ReservationStatusChanged>(&fact)) {
        if (moved->confirmed_with) return std::nullopt;
        // The mail that asked for the deposit confirmed nothing.
        if (moved->awaited_deposit && is_on_the_books(moved->booking.status)) return vault::MailKind::confirmation;
        return mail_for_status(moved->previous_status, moved->booking.status);
    }
    const auto* changed = std::get_if<ReservationChanged>(&fact);
    if (changed != nullptr && changed->late_payment_refunded) return vault::MailKind::cancellation;
    if (changed == nullptr || !is_on_the_books(changed->booking.status)) return std::nullopt;
    // A guest who checks out early is at the desk.
    if (changed->left_early) return std::nullopt;
    if (changed->booking != changed->previous) return vault::MailKind::change;
    // The first confirmation may have gone to a mistyped address.
    if (changed->contact && at < changed->booking.check_out) return vault::MailKind::confirmation;
    return std::nullopt;
}

}  // namespace posada::workflows
