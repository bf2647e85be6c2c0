#pragma once

#include "queries/filters.hpp"

namespace posada::queries {

/// The paths of the travellers' pages: the home page, each spot that is not retired, and each open lodging.
Page<std::string> list_public_paths(pg::Connection& db, const Paging& paging);

}  // namespace posada::queries
