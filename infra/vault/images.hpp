#pragma once

#include "infra/postgres/pool.hpp"

namespace posada::vault {

constexpr std::size_t max_image_bytes = std::size_t{10} << 20U;

struct Image {
    std::string media_type;
    pg::Bytes content;
};
BOOST_DESCRIBE_STRUCT(Image, (), (media_type, content))

/// Detects JPEG, PNG or WebP from the content alone, and returns the media type.
std::optional<std::string_view> image_type_of(std::string_view content);

/// Stores an image and returns the hash of its content, which `find_image` takes.
Result<std::string> store_image(pg::Pool& db, std::string_view content);
Result<Image> find_image(pg::Connection& db, std::string_view hash);

}  // namespace posada::vault
