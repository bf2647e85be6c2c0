#pragma once

#include "cli/outreach.hpp"
#include "commands/local_writers.hpp"
#include "http/api.hpp"
#include "http/history/erasure.hpp"
#include "http/history/tail_seats.hpp"
#include "http/imports/jobs.hpp"
#include "projections/read_models.hpp"
#include "projections/rebuilder.hpp"
#include "projections/runner.hpp"

namespace posada::cli {

/// A whole running Posada: this is where the parts are wired together. Members stop in reverse order, so intake
/// closes first, accepted work finishes next, and the log and the database go last.
class Node final : private commands::WriterObserver {
public:
    static Result<std::unique_ptr<Node>> start(Settings settings, const Clock& clock = system_now);

    [[nodiscard]] int port() const { return server_->port(); }
    [[nodiscard]] http::Services& services() { return services_; }
    /// Whether it can book and search.
    [[nodiscard]] bool ready() const { return writers_.ready() && freshness_.warm(); }

private:
    Node(Settings settings, std::unique_ptr<pg::Pool> db, std::unique_ptr<EventLog> log, const Clock& clock);

    void took(Partition partition, Position end) override;
    void committed(const commands::Commit& commit) override;
    void failed(Partition partition, const Problem& problem) override;

    Settings settings_;
    std::unique_ptr<pg::Pool> db_;
    std::unique_ptr<EventLog> log_;
    vault::Secrets secrets_;
    vault::KeyStock keys_;
    Freshness freshness_;
    /// For each partition, so that a failure which lasts is logged once.
    std::vector<std::string> last_failures_;

    projections::ReadModels read_models_;
    projections::Runner read_model_runner_;
    commands::LocalWriters writers_;
    projections::Rebuilder rebuilder_;

    http::RateLimits rate_limits_;
    http::TailSeats tail_seats_;
    http::Services services_;
    http::Retention retention_;
    http::ImportJobs imports_;
    Outreach outreach_;
    http::Api api_;
    std::unique_ptr<http::Server> server_;
};

}  // namespace posada::cli
