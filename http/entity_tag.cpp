#include "http/entity_tag.hpp"

#include <algorithm>

#include "domain/unicode.hpp"

namespace posada::http {
namespace {

/// nginx makes the tag of a response that it compresses weak. Apache and Caddy add the encoding's name to it, and
/// some versions add it after the closing quote.
std::string_view as_issued(std::string_view tag) {
    tag = trim(tag);
    if (tag.starts_with("W/")) tag.remove_prefix(2);
    if (tag.starts_with('"')) tag = tag.substr(1, tag.find('"', 1) - 1);
    for (const std::string_view suffix : {"-gzip", "-br", "-zstd", "-deflate"}) {
        if (tag.ends_with(suffix)) tag.remove_suffix(suffix.size());
    }
    // Jetty's suffix has two hyphens.
    return tag.ends_with('-') ? tag.substr(0, tag.size() - 1) : tag;
}

}  // namespace

std::vector<std::string_view> entity_tags_in(std::string_view header) {
    auto tags = split(header, ',');
    std::ranges::transform(tags, tags.begin(), as_issued);
    return tags;
}

bool is_cached_by_client(const Request& request, std::string_view tag) {
    const auto header = request.headers.find("If-None-Match");
    return header && std::ranges::count(entity_tags_in(*header), tag) > 0;
}

}  // namespace posada::http
