#pragma once

#include <string>
#include <vector>

namespace posada::cli {

/// " Did you mean X?" for the choice that is closest to a mistyped word, or nothing if none is close.
std::string did_you_mean(std::string_view typed, const std::vector<std::string>& choices);

}  // namespace posada::cli
