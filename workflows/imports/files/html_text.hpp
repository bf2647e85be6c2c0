#pragma once

#include <string>

namespace posada::importing {

/// The text that a browser would show: entities are decoded, HTML's own tags are dropped, and blocks become lines. Any
/// other text in angle brackets stays. Text that was escaped twice is decoded too.
std::string without_html(std::string text);

}  // namespace posada::importing
