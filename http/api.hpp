#pragma once

#include "http/route.hpp"
#include "infra/worker_pool.hpp"

namespace posada::http {

/// Routes each request, authorises its caller, and runs the handler on a suitable thread.
class Api final : public Application {
public:
    explicit Api(Services& services) : services_(services) {}

    void admit(const Request& head, Done<BodyPolicy> done) override;
    void serve(Request request, Done<Response> done) override;
    void pull(const std::function<Chunk()>& stream, Done<Chunk> done) override;
    [[nodiscard]] Response finished(const Request& request, Response response) const override;

private:
    struct Job;
    using Step = std::function<Result<Next<Response>>(Call&)>;

    void run_on_worker(const std::shared_ptr<Job>& job, Step step);
    void run_after_command(const std::shared_ptr<Job>& job, AfterCommand<Response> after);
    /// Acts on what a step returned: it sends the response, or schedules the next step.
    void proceed(const std::shared_ptr<Job>& job, Result<Next<Response>> next);
    void answer(Job& job, Result<Response> outcome) const;
    WorkerPool& workers_for(const Job& job);

    Services& services_;
    WorkerPool public_reads_{{.threads = 32, .queued = 2048}};
    WorkerPool staff_reads_{{.threads = 32, .queued = 2048}};
    WorkerPool probes_{{.threads = 2, .queued = 2048}};
    // A write other than a booking holds its worker until its batch is durable.
    WorkerPool writes_{{.threads = 256, .queued = 2048}};
    // Each password hash takes 64 MiB and a core.
    WorkerPool passwords_{{.threads = 2, .queued = 256}};
    // These wait for a payment provider, which may be slow or dead.
    WorkerPool payments_{{.threads = 128, .queued = 256}};
};

}  // namespace posada::http
