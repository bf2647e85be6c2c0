#include "http/classic/dialect.hpp"

#include <algorithm>

#include "domain/json/write.hpp"
#include "domain/unicode.hpp"
#include "http/classic/spanish.hpp"
#include "http/classic/values.hpp"
#include "http/problem_response.hpp"
#include "infra/crypto.hpp"

namespace posada::http {
namespace {

/// The detail of a Problem that came from `unbound`.
constexpr std::string_view binding_title = "One or more validation errors occurred.";
/// The field under which a Problem that came from `refusal` keeps its sentence.
constexpr std::string_view own_words = "(es)";

Result<std::optional<std::string>> token_header(const Request& request, const RouteOptions& /*options*/) {
    auto header = request.headers.find("token");
    if (!header) return std::nullopt;
    if (header->starts_with(vault::session_prefix) || header->starts_with(vault::api_key_prefix)) return header;
    // Any other value is looked up as a login token, and never as a reservation's code.
    const auto guid = classic::Guid::parse(*header);
    auto digits = guid ? guid->text() : "";
    std::erase(digits, '-');
    return std::string(vault::session_prefix) + digits;
}

/// The original never returns 409, and returns 500 for any storage failure.
int classic_status(Code code) {
    const int status = status_of(code);
    if (status == 409) return 400;
    return status == 503 ? 500 : status;
}

Response binding_failure(const FieldErrors& errors) {
    const auto body = json::Value::object()
                          .set("type", "https://tools.ietf.org/html/rfc7231#section-6.5.1")
                          .set("title", binding_title)
                          .set("status", json::Value::number(400))
                          .set("traceId", fmt::format("{:016x}", crypto::random_number()))
                          .set("errors", errors_of(errors));
    return Response::of("application/problem+json; charset=utf-8", json::write(body), 400);
}

Response classic_error(const Problem& problem, const Request& request) {
    if (problem.detail == binding_title) return binding_failure(problem.errors);
    const auto text = problem.errors.by_field().contains(own_words) ? problem.detail : classic::in_spanish(problem);
    return classic::sentence(request, text, classic_status(problem.code));
}

}  // namespace

const Dialect& classic_dialect() {
    static const Dialect dialect{.loose_paths = true,
                                 .unknown_token = Code::forbidden,
                                 .open_routes_ignore_bad_tokens = true,
                                 .credential = token_header,
                                 .render = classic_error};
    return dialect;
}

namespace classic {

std::unexpected<Problem> refusal(Code code, std::string sentence) {
    Problem problem{.code = code, .detail = sentence};
    problem.errors.add(own_words, std::move(sentence));
    return std::unexpected(std::move(problem));
}

std::unexpected<Problem> unbound(Problem problem) {
    problem.detail = binding_title;
    return std::unexpected(std::move(problem));
}

Response sentence(const Request& request, std::string_view text, int status) {
    const auto accept = ascii_lower(request.headers.find("Accept").value_or(""));
    if (accept.contains("json") && !accept.contains("*/*") && !accept.starts_with("text/plain")) {
        return Response::of("application/json; charset=utf-8", json::write(text), status);
    }
    return Response::of("text/plain; charset=utf-8", std::string(text), status);
}

std::string token_as_guid(std::string_view token) {
    return Guid::parse(token.substr(vault::session_prefix.size())).value().text();
}

Result<const json::Value*> json_body(Call& call) {
    if (call.request.media_type().empty() && !call.request.body.empty()) {
        return refuse(Code::unsupported_media_type, "The body needs a Content-Type.");
    }
    auto body = call.body();
    if (!body && body.error().code == Code::invalid_request) return unbound(std::move(body).error());
    return body;
}

}  // namespace classic
}  // namespace posada::http
