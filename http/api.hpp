#pragma once

#include "http/route.hpp"
#include "infra/worker_pool.hpp"

namespace posada::http {

/// Takes each request to its route: onto the route's lane, through the gate, and into the handler.
class Api final : public Application {
public:
    explicit Api(Services& services) : services_(services) {}

    void admit(const Request& head, Done<Intake> done) override;
    void serve(Request request, Done<Response> done) override;
    void pull(const std::function<Chunk()>& stream, Done<Chunk> done) override;

private:
    using Work = std::function<Result<Response>(Call&)>;

    /// Runs `work` on the lane once the caller has passed the gate, and turns any failure into a response.
    void dispatch(Request request, Target target, Match match, Work work, Done<Response> done);
    [[nodiscard]] Response finished(const Request& request, Response response) const;
    WorkerPool& workers(Lane lane);

    Services& services_;
    WorkerPool reads_{{.threads = 32, .queued = 2048}};
    // A write holds its worker until its batch is durable, so this many can share one batch.
    WorkerPool writes_{{.threads = 256, .queued = 2048}};
    // Each hash takes 64 MiB and a core.
    WorkerPool passwords_{{.threads = 2, .queued = 256}};
};

}  // namespace posada::http
