#include "http/problem_response.hpp"

#include <algorithm>

#include "domain/json/write.hpp"

namespace posada::http {

int status_of(Code code) {
    switch (code) {
        case Code::invalid_request: return 400;
        case Code::unauthenticated: return 401;
        case Code::forbidden: return 403;
        case Code::not_found:
        case Code::no_reservations: return 404;
        case Code::method_not_allowed: return 405;
        case Code::precondition_failed: return 412;
        case Code::too_large: return 413;
        case Code::unsupported_media_type: return 415;
        case Code::idempotency_key_reused: return 422;
        case Code::rate_limited: return 429;
        case Code::internal_error: return 500;
        case Code::unavailable:
        case Code::provider_unavailable:
        case Code::outcome_unknown: return 503;
        default: return 409;
    }
}

json::Value errors_of(const FieldErrors& errors) {
    auto by_field = json::Value::object();
    for (const auto& [field, messages] : errors.by_field()) {
        for (const auto& message : messages) by_field[field].push(json::Value::string(message));
    }
    return by_field;
}

Response problem_response(const Problem& problem, int status) {
    auto title = to_text(problem.code);
    std::ranges::replace(title, '_', ' ');
    title.front() = static_cast<char>(std::toupper(title.front()));

    json::Writer writer;
    writer.begin_object();
    writer.member("type", "urn:posada:problem:" + to_text(problem.code));
    writer.member("title", title);
    writer.member("status", status);
    writer.member("code", problem.code);
    writer.member("detail", problem.detail);
    if (!problem.errors.empty()) writer.member("errors", errors_of(problem.errors));
    writer.end_object();

    auto response = Response::of("application/problem+json", writer.take(), status);
    if (status == 401) response.headers.emplace_back("WWW-Authenticate", "Bearer");
    if (status == 503) response.headers.emplace_back("Retry-After", "1");
    return response;
}

}  // namespace posada::http
