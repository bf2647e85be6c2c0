#pragma once

#include "domain/problem.hpp"
#include "http/message.hpp"

namespace posada::http {

int status_of(Code code);

/// RFC 9457 problem details.
Response problem_response(const Problem& problem, int status);

}  // namespace posada::http
