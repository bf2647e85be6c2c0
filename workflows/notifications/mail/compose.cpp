#include "workflows/notifications/mail/compose.hpp"

#include "domain/unicode.hpp"
#include "infra/vault/site.hpp"
#include "queries/desk/payments.hpp"
#include "queries/reservations.hpp"
#include "workflows/notifications/mail/guest_mail.hpp"

namespace posada::workflows {
namespace {

/// Anyone can book under another's address, so a "name" that could carry a message of theirs is not mailed.
std::string name_to_greet(const Contact& contact) {
    const std::string name(trim(contact.first_name + ' ' + contact.last_name));
    return looks_like_a_name(name) ? name : "";
}

std::vector<MailedRooms> rooms_to_mail(Context& context, const queries::Reservation& reservation, const DueMail& due) {
    const auto all = due.kind == vault::MailKind::confirmation && due.copy == 0
                         ? queries::confirmed_together(*context.db.lease(), reservation)
                         : std::vector{reservation};
    std::vector<MailedRooms> mailed;
    mailed.reserve(all.size());
    for (const auto& each : all) {
        mailed.push_back({static_cast<const queries::PriceView&>(each),
                          context.secrets.code_of(each.id).text(),
                          each.room_name,
                          each.rooms,
                          {.check_in = each.check_in, .check_out = each.check_out},
                          static_cast<const Party&>(each.guests),
                          each.cancellation_fee,
                          each.minimum_cancellation_fee,
                          each.earlier_rooms.value_or(std::vector<RoomSpan>{}),
                          each.deposit_due,
                          each.deposit_due ? each.expires_at : std::nullopt});
    }
    return mailed;
}

Result<std::optional<mail::Message>> message_for(Context& context, const DueMail& due) {
    const auto found = queries::find_reservation(*context.db.lease(), due.reservation_id, due.version);
    if (!found || found->version != due.version)
        return refuse(Code::unavailable, "The read models are behind the log.");
    const auto& reservation = *found;
    // The node that sealed the guest may be about to put the key back.
    if (reservation.contact_state == queries::ContactState::lost)
        return refuse(Code::internal_error, "The guest's details are lost: the vault lacks their key.");
    // An imported guest may have no e-mail address.
    const auto contact = reservation.contact.value_or(Contact{});
    const auto address = Email::parse(contact.email);
    if (!address) return std::nullopt;

    const auto refund_for = [&](RefundCause cause) -> std::optional<Money> {
        if (due.kind == vault::MailKind::confirmation) return std::nullopt;
        return queries::refunded_before(*context.db.lease(), due.reservation_id, due.version, cause);
    };
    const GuestMail guest_mail{
        .key = due,
        .kind = due.kind,
        .date = due.queued_at,
        .language = reservation.language,
        .guest = {.name = name_to_greet(contact), .address = *address},
        .site_url = vault::root_for_mail(context.db, context.settings),
        // Some members of a group may wait for a deposit and others not, so each says that for itself.
        .status = reservation.deposit_due ? Status::created : reservation.status,
        .remark = reservation.history.back().by_staff ? reservation.history.back().description : "",
        .stay = {.check_in = reservation.check_in, .check_out = reservation.check_out},
        .pay_by = reservation.deposit_due ? std::nullopt : reservation.expires_at,
        .refund = refund_for(RefundCause::stay_ended),
        .late_refund = refund_for(RefundCause::late_payment),
        .reservations = rooms_to_mail(context, reservation, due),
        .lodging = reservation.lodging_name,
        .address = reservation.address,
        .phone = context.settings.phone_for_guests(reservation.phone),
        .confirmation_message = reservation.confirmation_message,
        .time_zone = reservation.time_zone,
        .check_in_time = reservation.check_in_time.value_or(std::nullopt),
        .check_out_time = reservation.check_out_time.value_or(std::nullopt)};
    return write_guest_mail(guest_mail, context.settings.mail_from);
}

}  // namespace

Result<std::optional<mail::Message>> compose_mail(Context& context, const DueMail& due) {
    try {
        return message_for(context, due);
    } catch (const pg::Error& error) {
        return refuse(error.is_transient() ? Code::unavailable : Code::internal_error, error.what());
    } catch (const std::exception& error) {
        return refuse(Code::internal_error, error.what());
    }
}

}  // namespace posada::workflows
