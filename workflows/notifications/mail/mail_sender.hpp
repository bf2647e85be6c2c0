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

/// Drains the mail queue. A mail is marked as sent only after it has gone, so a crash may repeat it but not lose it.
/// Any number of nodes can run one: each locks the rows that it works on.
class MailSender {
public:
    /// The message; or none, if there is nobody to write to; or `unavailable` while the read models lack the version.
    using Composer = std::function<Result<std::optional<mail::Message>>(const DueMail&)>;

    struct Parts {
        pg::Pool& db;
        mail::Transport& transport;
        Composer compose;
        Clock clock;
        std::stop_token stop;
        /// It rests this many times as long as a round took, to leave the machine to bookings.
        int rest_factor = 0;
    };

    explicit MailSender(Parts parts);

private:
    BackgroundTask::Pause send_round();
    /// False if the round should end here.
    bool attempt(pg::Connection& db, const DueMail& due);
    void record_failure(pg::Connection& db, const DueMail& due, const mail::Failure& failure);

    Parts parts_;
    /// So that a failure which lasts is logged once.
    std::string last_failure_;
    BackgroundTask thread_;
};

}  // namespace posada::workflows
