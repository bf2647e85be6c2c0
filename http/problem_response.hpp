#pragma once

#include "domain/json/value.hpp"
#include "http/message.hpp"

namespace posada::http {

int status_of(Code code);

/// Converts the errors to a JSON object with a list of messages for each field.
json::Value errors_of(const FieldErrors& errors);

/// Makes a response with RFC 9457 problem details.
Response problem_response(const Problem& problem, int status);

}  // namespace posada::http
