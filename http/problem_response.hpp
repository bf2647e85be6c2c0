#pragma once

#include "domain/json/value.hpp"
#include "http/message.hpp"

namespace posada::http {

int status_of(Code code);

/// Each field with its list of messages.
json::Value errors_of(const FieldErrors& errors);

/// RFC 9457 problem details.
Response problem_response(const Problem& problem, int status);

}  // namespace posada::http
