#pragma once

#include "domain/problem.hpp"

namespace posada::http::classic {

/// One sentence for the client's alert box. It never holds the text of an internal error.
std::string in_spanish(const Problem& problem);

}  // namespace posada::http::classic
