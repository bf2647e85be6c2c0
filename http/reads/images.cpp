#include "infra/vault/images.hpp"

#include "http/entity_tag.hpp"
#include "http/routes.hpp"

namespace posada::http {
namespace {

Result<Response> get_image(Call& call, const NoInput& /*none*/) {
    const auto& hash = call.path.at("hash");
    auto image = TRY(vault::find_image(*call.services.db.lease(call.priority()), hash));
    call.response_headers.emplace_back("ETag", fmt::format("\"{}\"", hash));
    // The URL holds the content's hash, so the content can never change.
    call.response_headers.emplace_back("Cache-Control", "public, max-age=31536000, immutable");
    if (is_cached_by_client(call.request, hash)) return Response{.status = 304};
    return Response::of(image.media_type, std::move(image.content.bytes));
}

}  // namespace

// Client generators know bytes only as application/octet-stream, and fail on the response without it.
void add_image_reads(RouteGroup& api) {
    api.get("/images/{hash}",
            {.summary = "An uploaded picture",
             .access = access::anyone,
             .produces = {"image/jpeg", "image/png", "image/webp", "application/octet-stream"}},
            get_image);
}

}  // namespace posada::http
