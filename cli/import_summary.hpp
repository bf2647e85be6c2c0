#pragma once

#include "domain/json/value.hpp"

namespace posada::cli {

/// Formats an import's report as text.
std::string import_summary(json::Value report, bool dry_run);

}  // namespace posada::cli
