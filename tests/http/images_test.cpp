#include "infra/vault/images.hpp"

#include "tests/support/test_node.hpp"

namespace posada::test {

TEST_CASE("a picture is judged by its content, and served by its hash") {
    using namespace std::string_literals;
    auto admin = shared_node().admin();
    const auto upload = [&](std::string content, std::size_t size) {
        content.resize(size, '\x01');
        return admin.send({.method = "POST",
                           .target = "/api/v1/images",
                           .headers = {{"Content-Type", "image/gif"}},
                           .body = content});
    };
    const std::map<std::string, std::string> starts{{"image/jpeg", "\xFF\xD8\xFF\xE0"},
                                                    {"image/png", "\x89PNG\r\n\x1A\n\0\0\0\x0DIHDR"s},
                                                    {"image/webp", "RIFF\x20\0\0\0WEBPVP8 "s}};
    for (const auto& [media_type, start] : starts) {
        const auto url = upload(start, 100).expect(201)["url"].str();
        const auto served = shared_node().anonymous().send({.target = url});
        CHECK(served.body == start + std::string(100 - start.size(), '\x01'));
        CHECK(served.header("Content-Type") == media_type);
        CHECK(served.header("Cache-Control").contains("immutable"));
        CHECK(admin.send({.target = url, .headers = {{"If-None-Match", served.header("ETag")}}}).status == 304);
        CHECK(admin.lodging({{"images", Json::list({url})}})["images"][0] == url);
    }
    CHECK(upload(starts.at("image/png"), vault::max_image_bytes).verdict() == "201");
    CHECK(upload(starts.at("image/png"), vault::max_image_bytes + 1).verdict() == "413 too_large");
    CHECK(upload("<svg onload='alert(1)'>", 100).verdict() == "415 unsupported_media_type");
    CHECK(admin.get("/images/" + std::string(64, 'a')).verdict() == "404 not_found");
}

}  // namespace posada::test
