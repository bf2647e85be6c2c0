#pragma once

#include "http/route.hpp"

namespace posada::http {

/// Uruguay Natural's manners: a `token` header, paths in any case, and errors as one Spanish sentence.
const Dialect& classic_dialect();

namespace classic {

constexpr std::string_view prefix = "/api";

/// A refusal in these very words. Any other Problem is translated by its code and its faults.
std::unexpected<Problem> refusal(Code code, std::string sentence);
/// The same problem as a failure to bind the request, which is answered with problem JSON.
std::unexpected<Problem> unbound(Problem problem);

/// Plain text; or a JSON string, for a client that accepts nothing but JSON.
Response sentence(const Request& request, std::string_view text, int status = 200);

/// A login token in the form that the `token` header carries.
std::string token_as_guid(std::string_view token);

/// The body as JSON. Unlike `Call::body`, it insists on a Content-Type.
Result<const json::Value*> json_body(Call& call);

// These read as ASP.NET does: see `ReadOptions::lenient`. What is absent keeps the struct's default.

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
