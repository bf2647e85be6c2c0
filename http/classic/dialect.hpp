#pragma once

#include "http/route.hpp"

namespace posada::http {

/// The conventions of the original API, Uruguay Natural: a `token` header, case-insensitive paths, and errors as one
/// Spanish sentence.
const Dialect& classic_dialect();

namespace classic {

constexpr std::string_view prefix = "/api";

/// Makes an error that is sent with exactly this sentence. Other problems are translated from their code and errors.
std::unexpected<Problem> refusal(Code code, std::string sentence);
/// Marks a problem as a failure to bind the request, which is sent as problem JSON.
std::unexpected<Problem> unbound(Problem problem);

/// Makes a plain text response, or a JSON string if the client accepts only JSON.
Response sentence(const Request& request, std::string_view text, int status = 200);

/// Formats a login token as the GUID that the `token` header carries.
std::string token_as_guid(std::string_view token);

/// The body as JSON. Unlike `Call::body`, it requires a Content-Type.
Result<const json::Value*> json_body(Call& call);

// These bind input as ASP.NET does; see `ReadOptions::lenient`. An absent field keeps the struct's default.

template <class T>
Result<T> bind(const json::Value& value, bool from_strings = false) {
    auto bound = json::read<T>(value, {.ignore_unknown = true, .from_strings = from_strings, .lenient = true});
    if (!bound) return unbound(std::move(bound).error());
    return bound;
}

template <class T>
Result<T> read_body(Call& call) {
    return classic::bind<T>(*TRY(json_body(call)));
}

template <class T>
Result<T> read_query(const Call& call) {
    return classic::bind<T>(call.target.query, true);
}

}  // namespace classic
}  // namespace posada::http
