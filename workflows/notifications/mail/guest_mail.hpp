#pragma once

#include "domain/reservation.hpp"
#include "infra/mail/message.hpp"
#include "infra/vault/mail_log.hpp"

namespace posada::workflows {

/// The content of a mail to a guest: their reservation at one version, and its lodging.
struct GuestMail {
    vault::MailKey key;
    vault::MailKind kind = vault::MailKind::confirmation;
    Instant date;
    Language language = Language::es;
    mail::Mailbox guest;
    std::string code;
    /// The web app's address, without a final slash. It is empty if none is known.
    std::string site_url;

    Status status = Status::created;
    /// The note that staff wrote when they set the status.
    std::string remark;
    std::string room_type;
    int rooms = 1;
    Stay stay;
    Party guests;
    Currency currency;
    Money total;
    std::optional<Instant> pay_by;
    CancellationPolicy cancellation_policy;
    std::optional<Money> cancellation_fee;
    std::optional<Money> minimum_cancellation_fee;

    std::string lodging;
    std::string address;
    std::string phone;
    std::string confirmation_message;
    TimeZone time_zone;
};

mail::Message write_guest_mail(const GuestMail& guest_mail, const Email& from);

}  // namespace posada::workflows
