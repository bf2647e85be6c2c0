#pragma once

#include "domain/problem.hpp"

namespace posada::http::classic {

/// Translates a problem into one sentence for the client's alert box. It never includes an internal error's text.
std::string in_spanish(const Problem& problem);

}  // namespace posada::http::classic
