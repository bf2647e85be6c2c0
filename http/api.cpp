#include "http/api.hpp"

#include <fmt/chrono.h>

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

/// The one place where exceptions end.
Result<Response> caught(Call& call, const std::function<Result<Response>(Call&)>& work) {
    const logging::RequestScope scope(call.request_id);
    try {
        return work(call);
    } catch (const pg::Error& error) {
        if (error.is_transient()) return refuse(Code::unavailable, "The database cannot be reached.");
        return refuse(Code::internal_error, error.what());
    } catch (const std::exception& error) {
        return refuse(Code::internal_error, error.what());
    }
}

/// The problem as the caller should hear it.
Problem for_caller(Problem problem, const Call& call, const Route& route) {
    if (problem.code == Code::internal_error) {
        logging::error("{} {} failed: {}", route.method, route.path, problem.detail);
        problem.detail =
            fmt::format("Something went wrong on our side. The server's log has request {}.", call.request_id);
    }
    // `unavailable` promises that nothing was written.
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

/// The route stands for the path, which may hold a secret.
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

/// A request on its way, which may pass from thread to thread.
struct Api::Job {
    Job(Services& services, Request received, Target target, Match match, Work first, Done<Response> finish)
        : route(*match.route),
          request(std::move(received)),
          call(services, request, std::move(target), std::move(match.values)),
          work(std::move(first)),
          done(std::move(finish)) {}

    const Route& route;
    Request request;
    Call call;
    /// What is to be done next.
    Work work;
    Done<Response> done;
    bool passed_gate = false;
    /// It only decides whether a large body is read; the request itself follows.
    bool at_intake = false;
    std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();
};

void Api::admit(const Request& head, Done<BodyPolicy> done) {
    auto target = Target::parse(head.target);
    // Few routes take large bodies, and those are quicker to go through than all.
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
    // A large body is read only from a caller who may send it.
    const auto& options = match.route->options;
    const auto policy = std::make_shared<BodyPolicy>(BodyPolicy{.limit = options.max_body});
    const auto prepare = [policy, &options](Call& call) -> Result<Response> {
        if (options.spool_body)
            policy->spool = std::make_shared<Descriptor>(TRY(unnamed_file(call.services.settings.data)));
        return Response{};
    };
    const auto decided = [policy, done = std::move(done)](Response response) {
        if (response.status != 200) policy->refusal = std::move(response);
        done(std::move(*policy));
    };
    const auto job = std::make_shared<Job>(services_, head, *std::move(target), std::move(match), prepare, decided);
    job->at_intake = true;
    run_on_worker(job);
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
    const auto handle = [route](Call& call) {
        return route->options.writes_vault ? handle_once(call, *route) : route->handle(call);
    };
    // Checking a token asks the database.
    const bool at_once = route->options.tries_without_blocking && !request.headers.find("Authorization");
    const auto job = std::make_shared<Job>(services_, std::move(request), *std::move(target), std::move(match), handle,
                                           std::move(done));
    at_once ? run(job, false) : run_on_worker(job);
}

void Api::run_on_worker(const std::shared_ptr<Job>& job) {
    if (workers(job->route.options.lane.value_or(Lane::reads)).post([this, job] { run(job, true); })) return;
    answer(*job, refuse(Code::unavailable, "The server is overloaded. Nothing was written."));
}

void Api::run(const std::shared_ptr<Job>& job, bool may_block) {
    auto& call = job->call;
    call.may_block = may_block;
    auto outcome = caught(call, [&](Call&) -> Result<Response> {
        if (!std::exchange(job->passed_gate, true)) {
            TRY(authorize(call, job->route));
            TRY(check_idempotency_key(call.request));
        }
        return job->work(call);
    });
    if (std::exchange(call.wants_worker, false)) {
        run_on_worker(job);
    } else if (auto sequel = std::exchange(call.sequel, std::nullopt)) {
        run_sequel(job, *std::move(sequel));
    } else {
        answer(*job, std::move(outcome));
    }
}

void Api::run_sequel(const std::shared_ptr<Job>& job, After<Response> sequel) {
    auto resume = [this, job, then = std::move(sequel.then)](Result<commands::CommandResult> outcome) mutable {
        job->call.settle(outcome);
        job->work = [then = std::move(then), outcome = std::move(outcome)](Call& call) -> Result<Response> {
            return outcome ? then(call, *outcome) : std::unexpected(outcome.error());
        };
        run(job, false);
    };
    services_.commands.submit({.order = job->call.request_for(std::move(sequel.command)), .answer = std::move(resume)});
}

void Api::answer(Job& job, Result<Response> outcome) const {
    auto& call = job.call;
    const logging::RequestScope scope(call.request_id);
    call.give_keys_back();
    if (!outcome) {
        const auto problem = for_caller(std::move(outcome).error(), call, job.route);
        metrics::refused(problem.code);
        outcome = job.route.dialect->render(problem, job.request);
    }
    std::ranges::move(call.response_headers, std::back_inserter(outcome->headers));
    if (!job.at_intake || outcome->status != 200) {
        record_answer(call, job.route, outcome->status, std::chrono::steady_clock::now() - job.started);
    }
    job.done(finished(job.request, *std::move(outcome)));
}

void Api::pull(const std::function<Chunk()>& stream, Done<Chunk> done) {
    const bool posted = reads_.post([&stream, done] {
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

WorkerPool& Api::workers(Lane lane) {
    if (lane == Lane::passwords) return passwords_;
    return lane == Lane::writes ? writes_ : reads_;
}

}  // namespace posada::http
