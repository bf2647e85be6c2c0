#include "infra/vault/images.hpp"

#include "infra/crypto.hpp"

namespace posada::vault {

std::optional<std::string_view> image_type_of(std::string_view content) {
    using namespace std::string_view_literals;
    if (content.size() < 20) return std::nullopt;
    if (content.starts_with("\xFF\xD8\xFF")) return "image/jpeg";
    if (content.starts_with("\x89PNG\r\n\x1A\n\0\0\0\x0DIHDR"sv)) return "image/png";
    if (content.starts_with("RIFF") && content.substr(8).starts_with("WEBPVP8")) return "image/webp";
    return std::nullopt;
}

Result<std::string> store_image(pg::Pool& db, std::string_view content) {
    const auto media_type = image_type_of(content);
    if (!media_type) return refuse(Code::unsupported_media_type, "The body must be a JPEG, PNG or WebP image.");
    auto hash = crypto::to_hex(crypto::sha256(content));
    db.run("INSERT INTO vault.images VALUES ($1, $2, $3) ON CONFLICT DO NOTHING", hash, *media_type,
           pg::Bytes{std::string(content)});
    return hash;
}

Result<Image> find_image(pg::Connection& db, std::string_view hash) {
    if (!crypto::from_hex(hash)) return no_such("image");
    auto image = db.run("SELECT media_type, content FROM vault.images WHERE hash = $1", hash).first<Image>();
    if (!image) return no_such("image");
    return *std::move(image);
}

}  // namespace posada::vault
