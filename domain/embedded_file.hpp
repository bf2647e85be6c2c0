#pragma once

#include <span>
#include <string_view>

namespace posada {

/// A file compiled into the binary by `posada_embed` (cmake/Embed.cmake).
struct EmbeddedFile {
    std::string_view path;
    std::string_view content;
};

}  // namespace posada
