#pragma once

#include "domain/ids.hpp"
#include "domain/page.hpp"
#include "infra/postgres/pool.hpp"

namespace posada::vault {

BOOST_DEFINE_FIXED_ENUM_CLASS(MailKind, std::uint8_t, confirmation, change, cancellation)
/// `skipped` means that the guest has no e-mail address, or has been erased.
BOOST_DEFINE_FIXED_ENUM_CLASS(MailStatus, std::uint8_t, pending, sent, failed, skipped)

/// A reservation gets at most one mail for each of its versions, and any copies that are asked for.
struct MailKey {
    /// The reservation that it is about.
    ReservationId reservation_id;
    /// The version of the reservation that it describes.
    Version version;
    /// 0, or from 1 for a confirmation that was asked for again.
    int copy = 0;

    /// The id stays the same when an attempt is repeated. A copy has its own, or mail programs would hide it.
    [[nodiscard]] std::string message_id() const {
        return fmt::format("{}-{}{}", reservation_id.text(), version, copy > 0 ? fmt::format("-{}", copy) : "");
    }
};
BOOST_DESCRIBE_STRUCT(MailKey, (), (reservation_id, version, copy))

struct Mail : MailKey {
    /// What it tells the guest.
    MailKind kind = MailKind::confirmation;
    /// How its delivery stands. It is `skipped` for a guest who has been erased or has no address.
    MailStatus status = MailStatus::pending;
    /// When it was queued.
    Instant queued_at;
    /// When it will be tried next, or null.
    std::optional<Instant> next_attempt_at;
    /// How often it has been tried.
    int attempts = 0;
    /// Why the last attempt failed, or null.
    std::optional<std::string> last_error;
};
BOOST_DESCRIBE_STRUCT(Mail, (MailKey), (kind, status, queued_at, next_attempt_at, attempts, last_error))

struct MailFilter : Paging {
    /// Only the mail with this status.
    std::optional<MailStatus> status;
};
BOOST_DESCRIBE_STRUCT(MailFilter, (Paging), (status))

/// Lists guest mail, newest first.
Page<Mail> list_mail(pg::Connection& db, std::optional<ReservationId> reservation, const MailFilter& filter);

/// Queues a copy of the confirmation of that version, unless the reservation has had `hourly_limit` copies within the
/// last hour. Returns whether it did.
bool queue_confirmation_copy(pg::Connection& db, ReservationId id, Version version, int hourly_limit, Instant now);

/// Queues again each mail whose last attempt failed, and returns how many there were. A mail is left out if a later one
/// about the same reservation has been sent, because it would contradict that one.
std::int64_t resend_failed_mail(pg::Connection& db, std::optional<ReservationId> reservation, Instant now);

}  // namespace posada::vault
