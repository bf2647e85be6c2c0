#include "http/api.hpp"

#include <fmt/chrono.h>

#include "http/cors.hpp"
#include "http/gate.hpp"
#include "http/routes.hpp"
#include "http/vault_write.hpp"
#include "infra/files.hpp"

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

/// The one place where exceptions end.
Result<Response> caught(Call& call, const Route& route, const std::function<Result<Response>(Call&)>& work) {
    try {
        TRY(pass_gate(call, route));
        TRY(check_idempotency_key(call.request));
        return work(call);
    } catch (const pg::Error& error) {
        if (error.is_passing()) return refuse(Code::unavailable, "The database cannot be reached.");
        return refuse(Code::internal_error, error.what());
    } catch (const std::exception& error) {
        return refuse(Code::internal_error, error.what());
    }
}

/// The problem as the caller should hear it.
Problem for_caller(Problem problem, const Call& call, const Route& route) {
    if (problem.code == Code::internal_error) {
        logging::error("request {} ({} {}) failed: {}", call.request_id, route.method, route.path, problem.detail);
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

}  // namespace

void Api::admit(const Request& head, Done<Intake> done) {
    auto target = Target::parse(head.target);
    auto match = target ? match_route(routes(), head.method, *target) : Match{};
    if (match.route == nullptr ||
        (match.route->about.max_body <= Intake::default_limit && !match.route->about.spool_body)) {
        done({});
        return;
    }
    // A large body is read only from a caller who may send it.
    const auto& about = match.route->about;
    const auto intake = std::make_shared<Intake>(Intake{.limit = about.max_body});
    const auto prepare = [intake, &about](Call& call) -> Result<Response> {
        if (about.spool_body)
            intake->spool = std::make_shared<Descriptor>(TRY(unnamed_file(call.services.settings.data)));
        return Response{};
    };
    dispatch(head, *std::move(target), std::move(match), prepare, [intake, done = std::move(done)](Response response) {
        if (response.status != 200) intake->refusal = std::move(response);
        done(std::move(*intake));
    });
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
        done(finished(request, no_route(request, match)));
        return;
    }
    const auto handle = [route](Call& call) {
        return route->about.writes_vault ? handle_once(call, *route) : route->handle(call);
    };
    dispatch(std::move(request), *std::move(target), std::move(match), handle, std::move(done));
}

void Api::dispatch(Request request, Target target, Match match, Work work, Done<Response> done) {
    struct Job {
        Request request;
        Target target;
        Match match;
        Work work;
        Done<Response> done;
    };
    const auto job = std::make_shared<Job>(std::move(request), std::move(target), std::move(match), std::move(work),
                                           std::move(done));
    const auto& route = *job->match.route;
    const bool posted = workers(route.about.lane.value_or(Lane::reads)).post([this, job, &route] {
        Call call(services_, job->request, std::move(job->target), std::move(job->match.values));
        auto outcome = caught(call, route, job->work);
        auto response = outcome ? *std::move(outcome)
                                : route.dialect->render(for_caller(outcome.error(), call, route), job->request);
        std::ranges::move(call.response_headers, std::back_inserter(response.headers));
        job->done(finished(job->request, std::move(response)));
    });
    if (posted) return;
    const Problem overloaded{.code = Code::unavailable, .detail = "The server is overloaded. Nothing was written."};
    job->done(finished(job->request, route.dialect->render(overloaded, job->request)));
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
    response.headers.emplace_back(
        "Date", fmt::format("{:%a, %d %b %Y %T} GMT",
                            fmt::gmtime(floor<std::chrono::seconds>(services_.clock()).time_since_epoch().count())));
    response.headers.emplace_back("X-Content-Type-Options", "nosniff");
    add_cors_headers(request, services_.settings.cors_origins, response);
    return response;
}

WorkerPool& Api::workers(Lane lane) {
    if (lane == Lane::passwords) return passwords_;
    return lane == Lane::writes ? writes_ : reads_;
}

}  // namespace posada::http
