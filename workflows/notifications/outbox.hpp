#pragma once

#include "infra/mail/folder.hpp"
#include "infra/postgres/planning.hpp"
#include "infra/priority.hpp"
#include "projections/projection.hpp"

namespace posada::workflows {

/// Turns events into rows of the webhook queues, and sends nothing itself. The rows commit together with its
/// checkpoint, so a crash cannot lose one. The checkpoint is in the vault, so a rebuild cannot repeat one.
class Outbox final : public projections::Projection {
public:
    /// `folder_in_use` is true if mail is written to the folder instead of sent to a server. The folder may hold files
    /// either way.
    Outbox(const mail::Folder& folder, bool folder_in_use, Clock clock)
        : folder_(folder), folder_in_use_(folder_in_use), clock_(std::move(clock)) {}

    [[nodiscard]] std::string name() const override { return "outbox"; }
    [[nodiscard]] std::string schema() const override { return "vault"; }

    void prepare(pg::Connection& /*db*/) override { yield_to_requests(); }
    void apply(pg::Connection& db, projections::Batch batch) override;
    /// Sleeps after a small batch, so that under load one statement covers many bookings.
    void reached(Partition partition, Position next) override;

private:
    void erase_mail_files(pg::Connection& db, projections::Batch batch) const;

    const mail::Folder& folder_;
    bool folder_in_use_;
    Clock clock_;
    /// Whether each partition's last batch was small. Only that partition's thread uses its element.
    std::array<bool, max_partitions> owes_rest_{};
};

/// The settings of a connection that drains a queue. Its commits do not wait for the disk: if a crash loses the record
/// of a sent message, the message is just sent again.
inline std::string queue_session_setup() {
    return pg::set_planning(pg::Planning::in_index_order) +
           "; SET synchronous_commit = off; SET statement_timeout = '30s'";
}

/// How long a queue keeps a row, sent or not, and how long the mail folder keeps a file.
constexpr Days outbox_retention{30};

/// Deletes a batch of the rows and files older than `outbox_retention`. Returns false once there are no more.
bool sweep_outbox(pg::Connection& db, const mail::Folder& folder, Instant now);

}  // namespace posada::workflows
