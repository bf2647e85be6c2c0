#include "http/api.hpp"

#include <fmt/chrono.h>

#include "domain/overloaded.hpp"
#include "http/authorization.hpp"
#include "http/cors.hpp"
#include "http/routes.hpp"
#include "http/vault_write.hpp"
#include "infra/files.hpp"
#include "infra/metrics.hpp"

namespace posada::http {
namespace {

Response no_route(const Request& request, const Match& match) {
    if (is_preflight(request)) return {.status = 204};
    const bool is_browsing =
        request.headers.find("Accept").value_or("").contains("text/html") && !request.target.starts_with("/api/");
    if (match.at_path.empty() && is_browsing) return page_not_found();
    if (match.at_path.empty()) {
        return native_dialect().render({.code = Code::not_found, .detail = "No route has that path; see /docs."},
                                       request);
    }
    std::vector<std::string_view> methods;
    methods.reserve(match.at_path.size());
    for (const auto* route : match.at_path) methods.push_back(route->method);
    const auto allowed = fmt::format("{}", fmt::join(methods, ", "));
    auto response = match.at_path.front()->dialect->render(
        {.code = Code::method_not_allowed, .detail = fmt::format("That path takes {}.", allowed)}, request);
    response.headers.emplace_back("Allow", allowed);
    return response;
}

Result<> check_idempotency_key(const Request& request) {
    constexpr std::size_t max_length = 255;
    const auto key = request.headers.find("Idempotency-Key");
    if (!key || (!key->empty() && key->size() <= max_length)) return {};
    return invalid("Idempotency-Key", fmt::format("must have 1 to {} characters", max_length));
}

bool takes_large_bodies(const Route& route) {
    return route.options.max_body > BodyPolicy::default_limit || route.options.spool_body;
}

/// The checks that every request must pass before its handler runs. Looking up a token may wait for the database.
Result<> check_caller_and_key(Call& call, const Route& route) {
    TRY(authorize(call, route));
    return check_idempotency_key(call.request);
}

Result<Next<Response>> handle_on_worker(Call& call, const Route& route) {
    TRY(check_caller_and_key(call, route));
    if (route.start) return route.start(call);
    return TRY(route.options.writes_vault ? handle_once(call, route) : route.handle(call));
}

/// Starts a request to an open route whose caller needs no look-up.
Result<Next<Response>> start_without_blocking(NonBlockingCall& call, const Route& route) {
    TRY(check_idempotency_key(call.request));
    return route.start(call);
}

/// Runs one step of a request. This is the one place where a handler's exceptions are caught.
Result<Next<Response>> run_step(Call& call, const auto& step) {
    const logging::RequestScope scope(call.request_id);
    const auto changes_before = pg::changes_sent_by_this_thread();
    try {
        return step(call);
    } catch (const pg::Error& error) {
        if (error.is_transient() && call.request.method != "GET" && pg::changes_sent_by_this_thread() != changes_before)
            return refuse(Code::outcome_unknown, "The database did not confirm. Repeat with the same Idempotency-Key.");
        if (error.is_read_only()) return refuse(Code::unavailable, "The database is read-only. Nothing was written.");
        if (error.is_disk_full()) return refuse(Code::unavailable, "The database's disk is full.");
        if (error.is_overload()) return refuse(Code::unavailable, "The server is overloaded. Try again shortly.");
        if (error.is_missing_table()) return refuse(Code::unavailable, "The read models are being built.");
        if (error.is_transient()) return refuse(Code::unavailable, "The database cannot be reached.");
        return refuse(Code::internal_error, error.what());
    } catch (const std::exception& error) {
        return refuse(Code::internal_error, error.what());
    }
}

/// Converts a problem into the one that the client should see. An internal error is logged and its detail hidden.
Problem for_caller(Problem problem, const Call& call, const Route& route) {
    if (problem.code == Code::internal_error) {
        logging::error("{} {} failed: {}", route.method, route.path, problem.detail);
        problem.detail =
            fmt::format("Something went wrong on our side. The server's log has request {}.", call.request_id);
    }
    // `unavailable` promises that nothing was written, so it must not be returned after a write.
    if (problem.code == Code::unavailable && call.response_headers.find("Posada-Position")) {
        return {.code = Code::outcome_unknown,
                .detail = "It was written, but cannot be shown yet. Repeat with the same Idempotency-Key."};
    }
    return problem;
}

const std::string& http_date(Instant now) {
    thread_local std::pair<std::time_t, std::string> last;
    const auto second = floor<std::chrono::seconds>(now).time_since_epoch().count();
    if (last.first != second) last = {second, fmt::format("{:%a, %d %b %Y %T} GMT", fmt::gmtime(second))};
    return last.second;
}

/// Records the response in the metrics and the debug log. It uses the route's pattern, as the path may hold a secret.
void record_answer(const Call& call, const Route& route, int status, std::chrono::nanoseconds time) {
    metrics::request_served(route.method, route.path, status, time);
    if (!logging::enabled(logging::Level::debug)) return;
    logging::write(logging::Level::debug, "answered",
                   {{"method", route.method},
                    {"route", route.path},
                    {"status", std::to_string(status)},
                    {"microseconds", std::to_string(time / std::chrono::microseconds(1))},
                    {"actor", call.caller.actor()}});
}

}  // namespace

/// A request in progress, which may move from thread to thread.
struct Api::Job {
    Job(Services& services, Request received, Target target, Match match, Done<Response> finish)
        : route(*match.route),
          request(std::move(received)),
          call(services, request, std::move(target), std::move(match.values)),
          done(std::move(finish)) {}

    const Route& route;
    Request request;
    Claim claim = claim_of(request, route);
    Call call;
    Done<Response> done;
    /// True if this job only decides whether to read a large body. The request gets another job once the body is read.
    bool before_body = false;
    std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();
};

void Api::admit(const Request& head, Done<BodyPolicy> done) {
    auto target = Target::parse(head.target);
    // Few routes take large bodies, so matching against just those first is quicker.
    static const auto bulky = [] {
        auto all = routes();
        std::erase_if(all, std::not_fn(takes_large_bodies));
        return all;
    }();
    const bool may_be_bulky = target && match_route(bulky, head.method, *target).route != nullptr;
    auto match = may_be_bulky ? match_route(routes(), head.method, *target) : Match{};
    if (match.route == nullptr || !takes_large_bodies(*match.route)) {
        done({});
        return;
    }
    // A large body is read only after the caller has been authorised.
    const auto& route = *match.route;
    const auto policy = std::make_shared<BodyPolicy>(BodyPolicy{.limit = route.options.max_body});
    const auto prepare = [policy, &route](Call& call) -> Result<Next<Response>> {
        TRY(check_caller_and_key(call, route));
        if (route.options.spool_body)
            policy->spool = std::make_shared<Descriptor>(TRY(unnamed_file(call.services.settings.data)));
        return Response{};
    };
    const auto decided = [policy, done = std::move(done)](Response response) {
        if (response.status != 200) policy->refusal = std::move(response);
        done(std::move(*policy));
    };
    const auto job = std::make_shared<Job>(services_, head, *std::move(target), std::move(match), decided);
    job->before_body = true;
    run_on_worker(job, prepare);
}

void Api::serve(Request request, Done<Response> done) {
    auto target = Target::parse(request.target);
    if (!target) {
        done(finished(request, native_dialect().render(target.error(), request)));
        return;
    }
    auto match = match_route(routes(), request.method, *target);
    const auto* route = match.route;
    if (route == nullptr) {
        auto response = finished(request, no_route(request, match));
        metrics::request_served("", "none", response.status, {});
        done(std::move(response));
        return;
    }
    const auto job =
        std::make_shared<Job>(services_, std::move(request), *std::move(target), std::move(match), std::move(done));
    auto& caller = job->call.caller;
    if (job->claim == Claim::staff) caller.staff = known_staff(services_, job->request, *route);
    const auto& access = route->options.access;
    if (route->start && access.anonymous && (job->claim == Claim::none || (caller.staff && access.admits(caller)))) {
        proceed(job,
                run_step(job->call, [route](NonBlockingCall& call) { return start_without_blocking(call, *route); }));
    } else {
        run_on_worker(job, [route](Call& call) { return handle_on_worker(call, *route); });
    }
}

void Api::proceed(const std::shared_ptr<Job>& job, Result<Next<Response>> next) {
    if (!next) {
        answer(*job, std::unexpected(std::move(next).error()));
        return;
    }
    const Overloaded cases{
        [&](Response& response) { answer(*job, std::move(response)); },
        [&](OnWorker<Response>& on_worker) { run_on_worker(job, std::move(on_worker.step)); },
        [&](AfterCommand<Response>& after) { run_after_command(job, std::move(after)); },
    };
    std::visit(cases, *next);
}

void Api::run_on_worker(const std::shared_ptr<Job>& job, Step step) {
    auto& pool = workers_for(*job);
    if (pool.post([this, job, step = std::move(step)] { proceed(job, run_step(job->call, step)); })) return;
    answer(*job, refuse(Code::unavailable, "The server is overloaded. Nothing was written."));
}

void Api::run_after_command(const std::shared_ptr<Job>& job, AfterCommand<Response> after) {
    auto resume = [this, job, step = std::move(after.step)](Result<commands::CommandResult> outcome) {
        job->call.note_outcome(outcome);
        if (outcome) {
            proceed(job, run_step(job->call, [&](NonBlockingCall& call) { return step(call, *outcome); }));
        } else {
            answer(*job, std::unexpected(std::move(outcome).error()));
        }
    };
    services_.commands.submit(
        {.request = job->call.request_for(std::move(after.command)), .answer = std::move(resume)});
}

void Api::answer(Job& job, Result<Response> outcome) const {
    auto& call = job.call;
    const logging::RequestScope scope(call.request_id);
    call.return_unused();
    if (outcome || outcome.error().code != Code::promo_code_not_valid) call.refund_promo_guesses();
    if (!outcome) {
        const auto problem = for_caller(std::move(outcome).error(), call, job.route);
        metrics::refused(problem.code);
        outcome = job.route.dialect->render(problem, job.request);
    }
    std::ranges::move(call.response_headers, std::back_inserter(outcome->headers));
    if (!job.before_body || outcome->status != 200) {
        record_answer(call, job.route, outcome->status, std::chrono::steady_clock::now() - job.started);
    }
    job.done(finished(job.request, *std::move(outcome)));
}

void Api::pull(const std::function<Chunk()>& stream, Done<Chunk> done) {
    const bool posted = staff_reads_.post([&stream, done] {
        Chunk chunk{.then = Chunk::Then::abort};
        try {
            chunk = stream();
        } catch (const std::exception& error) {
            logging::warn("a streamed response was cut short: {}", error.what());
        }
        done(std::move(chunk));
    });
    if (!posted) done({.pause = std::chrono::milliseconds(100)});
}

Response Api::finished(const Request& request, Response response) const {
    if (!response.headers.find("Cache-Control")) response.headers.emplace_back("Cache-Control", "no-store");
    response.headers.emplace_back("Date", http_date(services_.clock()));
    response.headers.emplace_back("X-Content-Type-Options", "nosniff");
    add_cors_headers(request, services_.settings.cors_origins, response);
    return response;
}

WorkerPool& Api::workers_for(const Job& job) {
    switch (job.route.options.lane.value_or(Lane::reads)) {
        case Lane::writes: return writes_;
        case Lane::passwords: return passwords_;
        case Lane::probes: return probes_;
        case Lane::payments: return payments_;
        case Lane::reads: break;
    }
    return job.claim == Claim::staff ? staff_reads_ : public_reads_;
}

}  // namespace posada::http
