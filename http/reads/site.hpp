#pragma once

#include <string_view>

namespace posada::http {

/// Whether the path is that of a file that Posada serves under /assets.
bool is_asset_path(std::string_view path);

}  // namespace posada::http
