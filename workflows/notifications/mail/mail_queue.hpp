#pragma once

#include "infra/priority.hpp"
#include "projections/projection.hpp"

namespace posada::workflows {

/// Turns events into rows of the mail queue, but only as fast as mail is sent. A larger backlog waits in the log, where
/// it costs nothing. The checkpoint is in the vault, so a rebuild cannot repeat a mail.
class MailQueue final : public projections::Projection {
public:
    static constexpr int max_due = 5000;

    explicit MailQueue(Clock clock) : clock_(std::move(clock)) {}

    [[nodiscard]] std::string name() const override { return std::string(projections::mail_projection); }
    [[nodiscard]] std::string schema() const override { return "vault"; }
    void prepare(pg::Connection& /*db*/) override { yield_to_requests(); }
    bool has_room(pg::Connection& db) override;
    void apply(pg::Connection& db, projections::Batch batch) override;

private:
    Clock clock_;
};

}  // namespace posada::workflows
