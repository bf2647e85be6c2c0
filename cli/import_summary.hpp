#pragma once

#include "domain/json/value.hpp"

namespace posada::cli {

/// An import's report, for people.
std::string import_summary(json::Value report, bool dry_run);

}  // namespace posada::cli
