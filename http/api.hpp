#pragma once

#include "http/route.hpp"
#include "infra/worker_pool.hpp"

namespace posada::http {

/// Takes each request to its route: onto the route's lane if it may block, through the gate, and into the handler.
class Api final : public Application {
public:
    explicit Api(Services& services) : services_(services) {}

    void admit(const Request& head, Done<BodyPolicy> done) override;
    void serve(Request request, Done<Response> done) override;
    void pull(const std::function<Chunk()>& stream, Done<Chunk> done) override;

private:
    using Work = std::function<Result<Response>(Call&)>;

    struct Job;

    void run_on_worker(const std::shared_ptr<Job>& job);
    /// Runs the job's next step, once its caller has passed the gate.
    void run(const std::shared_ptr<Job>& job, bool may_block);
    void run_sequel(const std::shared_ptr<Job>& job, After<Response> sequel);
    void answer(Job& job, Result<Response> outcome) const;
    [[nodiscard]] Response finished(const Request& request, Response response) const;
    WorkerPool& workers(Lane lane);

    Services& services_;
    WorkerPool reads_{{.threads = 32, .queued = 2048}};
    // A write other than a booking holds its worker until its batch is durable.
    WorkerPool writes_{{.threads = 256, .queued = 2048}};
    // Each hash takes 64 MiB and a core.
    WorkerPool passwords_{{.threads = 2, .queued = 256}};
};

}  // namespace posada::http
