#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace posada::invoicing {

/// The text on one line, with a code such as `[U+0007]` for each character that a document cannot show: the controls,
/// the noncharacters, and any for whose UTF-8 `is_missing` returns true.
std::string printable(std::string_view text, const std::function<bool(std::string_view)>& is_missing = {});

}  // namespace posada::invoicing
