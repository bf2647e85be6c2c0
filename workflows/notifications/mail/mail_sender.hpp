#pragma once

#include "infra/background_task.hpp"
#include "infra/mail/transport.hpp"
#include "infra/vault/mail_log.hpp"

namespace posada::workflows {

struct DueMail : vault::MailKey {
    vault::MailKind kind = vault::MailKind::confirmation;
    Instant queued_at;
    std::optional<Instant> failing_since;
};
BOOST_DESCRIBE_STRUCT(DueMail, (vault::MailKey), (kind, queued_at, failing_since))

/// Sends the queued mail. A mail is marked as sent only after it has been sent, so a crash may repeat it but cannot
/// lose it. Any number of nodes can run a sender, because each locks the rows that it works on.
class MailSender {
public:
    /// Returns the message, or nothing if there is no recipient. It fails with `unavailable` while the read models lack
    /// the reservation's version.
    using Composer = std::function<Result<std::optional<mail::Message>>(const DueMail&)>;

    struct Parts {
        pg::Pool& db;
        mail::Transport& transport;
        Composer compose;
        Clock clock;
        std::stop_token stop;
        /// After a round, the sender sleeps for this multiple of the round's duration, to leave the CPU to bookings.
        int rest_factor = 0;
    };

    explicit MailSender(Parts parts);

private:
    BackgroundTask::Pause send_round();
    /// Tries to send one mail. Returns false if the round should end here.
    bool attempt(pg::Connection& db, const DueMail& due);
    void record_failure(pg::Connection& db, const DueMail& due, const mail::Failure& failure);

    Parts parts_;
    /// The last failure, kept so that a lasting failure is logged only once.
    std::string last_failure_;
    BackgroundTask thread_;
};

}  // namespace posada::workflows
