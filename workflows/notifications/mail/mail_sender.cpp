#include "workflows/notifications/mail/mail_sender.hpp"

#include <utility>

#include "infra/crypto.hpp"
#include "infra/logging.hpp"
#include "infra/metrics.hpp"
#include "infra/priority.hpp"
#include "workflows/notifications/retry.hpp"

namespace posada::workflows {
namespace {

constexpr BackgroundTask::Pause idle_mail_pause{250};
/// Together with the limit on rows per round, this bounds how many mails a crash can repeat.
constexpr std::chrono::seconds max_round_time{1};

/// A reservation's mails are sent in order, so that a confirmation never follows its cancellation.
constexpr std::string_view lock_due_mail = R"(
    SELECT reservation_id, version, copy, kind, queued_at, failing_since FROM vault.mail m
    WHERE due_at <= $1 AND version = (
        SELECT min(version) FROM vault.mail e WHERE e.reservation_id = m.reservation_id AND e.status = 'pending')
    ORDER BY due_at LIMIT 20 FOR UPDATE SKIP LOCKED)";

void settle_mail(pg::Connection& db, const DueMail& due, vault::MailStatus status) {
    db.run(R"(UPDATE vault.mail SET status = $4, attempts = attempts + $5, due_at = NULL, last_error = NULL
              WHERE (reservation_id, version, copy) = ($1, $2, $3))",
           due.reservation_id, due.version, due.copy, status, status == vault::MailStatus::sent ? 1 : 0);
}

}  // namespace

MailSender::MailSender(Parts parts)
    : parts_(std::move(parts)), thread_("sending mail", [this] { return send_round(); }) {}

BackgroundTask::Pause MailSender::send_round() {
    yield_to_requests();
    const auto db = parts_.db.lease();
    const auto started = std::chrono::steady_clock::now();
    const auto elapsed = [&] {
        return std::chrono::ceil<BackgroundTask::Pause>(std::chrono::steady_clock::now() - started);
    };

    pg::Transaction transaction(*db);
    const auto round = db->run(lock_due_mail, parts_.clock()).all<DueMail>();
    bool going = !round.empty();
    for (const auto& due : round) {
        going = !parts_.stop.stop_requested() && attempt(*db, due);
        if (!going || elapsed() > max_round_time) break;
    }
    parts_.transport.finish_round();
    transaction.commit();
    return std::max(elapsed() * parts_.rest_factor, going ? BackgroundTask::Pause::zero() : idle_mail_pause);
}

bool MailSender::attempt(pg::Connection& db, const DueMail& due) {
    const auto message = parts_.compose(due);
    if (!message && message.error().code == Code::unavailable) {
        // Move it to the back of the queue, so that one lagging partition does not delay the mail of the others.
        db.run("UPDATE vault.mail SET due_at = $4 WHERE (reservation_id, version, copy) = ($1, $2, $3)",
               due.reservation_id, due.version, due.copy, parts_.clock());
        return false;
    }
    if (message && !*message) {
        settle_mail(db, due, vault::MailStatus::skipped);
        return true;
    }
    const auto sent =
        message ? parts_.transport.send(**message) : std::unexpected(mail::Failure{message.error().detail});
    if (sent) {
        settle_mail(db, due, vault::MailStatus::sent);
        last_failure_.clear();
    } else if (!parts_.stop.stop_requested()) {
        record_failure(db, due, sent.error());
    }
    return sent.has_value() || sent.error().permanent;
}

void MailSender::record_failure(pg::Connection& db, const DueMail& due, const mail::Failure& failure) {
    const auto now = parts_.clock();
    const auto failing_since = due.failing_since.value_or(now);
    const auto next = failure.permanent ? std::nullopt : next_attempt(failing_since, now, {}, crypto::random_number());
    db.run(
        R"(UPDATE vault.mail SET status = $4, due_at = $5, failing_since = $6, last_error = $7, attempts = attempts + 1
              WHERE (reservation_id, version, copy) = ($1, $2, $3))",
        due.reservation_id, due.version, due.copy, next ? vault::MailStatus::pending : vault::MailStatus::failed, next,
        failing_since, failure.reason);
    metrics::delivery_failed("mail", !next);
    // Compare without the timing at the end of libcurl's messages, which differs each time.
    const auto gist = failure.reason.substr(0, failure.reason.find(" after "));
    if (std::exchange(last_failure_, gist) != gist) logging::warn("a mail was not sent: {}", failure.reason);
}

}  // namespace posada::workflows
