#include "http/static_file.hpp"

#include <algorithm>
#include <map>

namespace posada::http {

const EmbeddedFile* file_named(std::span<const EmbeddedFile> files, std::string_view path) {
    const auto found = std::ranges::find(files, path, &EmbeddedFile::path);
    return found != files.end() ? &*found : nullptr;
}

std::optional<std::string_view> media_type_of(std::string_view name) {
    static const std::map<std::string_view, std::string_view> by_ending{{"css", "text/css; charset=utf-8"},
                                                                        {"html", "text/html; charset=utf-8"},
                                                                        {"js", "text/javascript; charset=utf-8"},
                                                                        {"svg", "image/svg+xml"}};
    const auto found = by_ending.find(name.substr(name.rfind('.') + 1));
    return found != by_ending.end() ? std::optional(found->second) : std::nullopt;
}

}  // namespace posada::http
