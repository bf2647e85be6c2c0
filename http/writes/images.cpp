#include "infra/vault/images.hpp"

#include "http/routes.hpp"

namespace posada::http {
namespace {

struct UploadedImage {
    /// The SHA-256 of its content.
    std::string id;
    /// The URL to use in a lodging's `images` or a spot's `image`.
    std::string url;
};
BOOST_DESCRIBE_STRUCT(UploadedImage, (), (id, url))

Result<UploadedImage> upload_image(Call& call, const NoInput& /*none*/) {
    const auto hash = TRY(vault::store_image(call.services.db, call.request.body));
    const auto url = fmt::format("{}/images/{}", api_prefix, hash);
    call.response_headers.emplace_back("Location", url);
    return UploadedImage{.id = hash, .url = url};
}

}  // namespace

void add_image_writes(RouteGroup& api) {
    api.with_query("POST", "/images",
                   {.summary = "Upload a picture, as the body",
                    .access = access::hosts,
                    .accepts = {"image/jpeg", "image/png", "image/webp", "application/octet-stream"},
                    .max_body = vault::max_image_bytes},
                   upload_image);
}

}  // namespace posada::http
