#pragma once

#include "infra/mail/message.hpp"
#include "infra/vault/mail_log.hpp"
#include "queries/price_view.hpp"

namespace posada::workflows {

/// What a mail says of one reservation.
struct MailedRooms : queries::PriceView {
    std::string code;
    std::string room_type;
    int rooms = 1;
    Stay stay;
    Party guests;
    std::optional<Money> cancellation_fee;
    std::optional<Money> minimum_cancellation_fee;
    /// If the stay changes rooms, those of its first nights.
    std::vector<RoomSpan> earlier_rooms;
    /// These two are set while it waits for its deposit.
    std::optional<Money> deposit_due;
    std::optional<Instant> deposit_by;
};

/// The content of a mail to a guest: their reservation at one version, and its lodging.
struct GuestMail {
    vault::MailKey key;
    vault::MailKind kind = vault::MailKind::confirmation;
    Instant date;
    Language language = Language::es;
    mail::Mailbox guest;
    /// The web app's address, without a final slash. It is empty if none is known.
    std::string site_url;

    Status status = Status::created;
    /// The note that staff wrote when they set the status.
    std::string remark;
    Stay stay;
    std::optional<Instant> pay_by;
    /// What goes back because the stay has ended, and what because it came after that.
    std::optional<Money> refund;
    std::optional<Money> late_refund;
    /// There are several if a group is confirmed.
    std::vector<MailedRooms> reservations;

    std::string lodging;
    std::string address;
    std::string phone;
    std::string confirmation_message;
    TimeZone time_zone;
    std::optional<ClockTime> check_in_time;
    std::optional<ClockTime> check_out_time;
};

mail::Message write_guest_mail(const GuestMail& guest_mail, const Email& from);

}  // namespace posada::workflows
