#include "workflows/notifications/mail/mail_queue.hpp"

#include "workflows/notifications/audience.hpp"
#include "workflows/notifications/outbox.hpp"

namespace posada::workflows {
namespace {

struct MailToQueue : vault::MailKey {
    vault::MailKind kind = vault::MailKind::confirmation;
};
BOOST_DESCRIBE_STRUCT(MailToQueue, (vault::MailKey), (kind))

}  // namespace

bool MailQueue::has_room(pg::Connection& db) {
    return db.run("SELECT FROM mail WHERE due_at <= $1 ORDER BY due_at OFFSET $2 LIMIT 1", clock_(), max_due).empty();
}

void MailQueue::apply(pg::Connection& db, projections::Batch batch) {
    // The commit need not wait for the disk. If it is lost, so is the checkpoint, and the batch is applied again.
    db.script("SET LOCAL synchronous_commit = off");
    const auto now = clock_();
    std::vector<MailToQueue> rows;
    for (const auto& logged : batch) {
        const auto& event = logged.event;
        const auto kind = event.recorded > now - outbox_retention ? mail_for(event.fact, event.recorded) : std::nullopt;
        if (kind) rows.push_back({{{subject_of(event.fact)}, event.version}, *kind});
    }
    if (rows.empty()) return;
    auto values = pg::columns_of(rows);
    values.push_back(pg::to_sql(now));
    db.run_with(R"(INSERT INTO mail (reservation_id, version, copy, kind, queued_at, due_at)
                   SELECT *, $5::timestamptz, $5::timestamptz FROM unnest($1::uuid[], $2::int[], $3::int[], $4::text[])
                   ON CONFLICT DO NOTHING)",
                values);
}

}  // namespace posada::workflows
