#pragma once

#include "infra/mail/folder.hpp"
#include "infra/postgres/planning.hpp"
#include "infra/priority.hpp"
#include "projections/projection.hpp"

namespace posada::workflows {

/// Turns events into rows of the mail and webhook queues. They commit with its checkpoint, so no crash loses one; and
/// the checkpoint is in the vault, so no rebuild repeats one. It sends nothing itself.
class Outbox final : public projections::Projection {
public:
    /// `folder_in_use`: mail goes into the folder, not to a server. It may hold files either way.
    Outbox(const mail::Folder& folder, bool folder_in_use, Clock clock)
        : folder_(folder), folder_in_use_(folder_in_use), clock_(std::move(clock)) {}

    [[nodiscard]] std::string name() const override { return "outbox"; }
    [[nodiscard]] std::string schema() const override { return "vault"; }

    void prepare(pg::Connection& /*db*/) override { yield_to_requests(); }
    void apply(pg::Connection& db, projections::Batch batch) override;
    /// Rests after a small batch, so that under load a statement serves many bookings.
    void reached(Partition partition, Position next) override;

private:
    void erase_mail_files(pg::Connection& db, projections::Batch batch) const;

    const mail::Folder& folder_;
    bool folder_in_use_;
    Clock clock_;
    /// Each is used by its partition's thread alone.
    std::array<bool, max_partitions> owes_rest_{};
};

/// The settings of a connection that drains a queue. It does not wait for the disk: if the record of a sent message is
/// lost in a crash, the message is only sent again.
inline std::string queue_session_setup() {
    return pg::set_planning(pg::Planning::in_index_order) +
           "; SET synchronous_commit = off; SET statement_timeout = '30s'";
}

/// How long a queue keeps a row, sent or not, and the folder a file.
constexpr Days outbox_retention{30};

/// Deletes some of what is older than that. False once there is no more.
bool sweep_outbox(pg::Connection& db, const mail::Folder& folder, Instant now);

}  // namespace posada::workflows
