#include "http/static_file.hpp"

#include <algorithm>
#include <map>

#include "http/entity_tag.hpp"
#include "infra/crypto.hpp"

namespace posada::http {
namespace {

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

}  // namespace

Result<Response> StaticFiles::serve(Call& call, const std::string& path) const {
    const bool accepts_gzip = call.request.headers.find("Accept-Encoding").value_or("").contains("gzip");
    const auto* zipped = accepts_gzip ? file_named(files, path + ".gz") : nullptr;
    const auto* file = zipped != nullptr ? zipped : file_named(files, path);
    const auto media_type = media_type_of(path);
    if (file == nullptr || !media_type) return no_such("file");

    const auto tag = Uuid{crypto::digest("", {file->content})}.text();
    call.response_headers.emplace_back("ETag", fmt::format("\"{}\"", tag));
    call.response_headers.insert(call.response_headers.end(), headers.begin(), headers.end());
    if (is_cached_by_client(call.request, tag)) return Response{.status = 304};
    if (zipped != nullptr) call.response_headers.emplace_back("Content-Encoding", "gzip");
    return Response::of(*media_type, std::string(file->content));
}

}  // namespace posada::http
