#include <algorithm>
#include <set>

#include "infra/settings.hpp"
#include "tests/support/test_node.hpp"

namespace posada::test {
namespace {

Answer page_at(const TestNode& node, const std::string& target) {
    return node.anonymous().send({.target = target});
}

/// Each text that stands between the two marks.
std::vector<std::string> texts_between(const std::string& body, std::string_view start, std::string_view end) {
    std::vector<std::string> texts;
    for (auto at = body.find(start); at != std::string::npos; at = body.find(start, at)) {
        at += start.size();
        texts.push_back(body.substr(at, body.find(end, at) - at));
    }
    return texts;
}

std::string meta_in(const Answer& page, std::string_view key) {
    return texts_between(page.body, fmt::format(R"("{}" content=")", key), "\"").at(0);
}

/// It stops at the first `<`, as a browser might.
Json linked_data_in(const Answer& page) {
    return Json::parse(texts_between(page.body, R"(<script type="application/ld+json">)", "<").at(0));
}

std::set<std::string> addresses_in(const Answer& sitemap) {
    const auto all = texts_between(sitemap.body, "<loc>", "</loc>");
    return {all.begin(), all.end()};
}

}  // namespace

TEST_CASE("a lodging's page comes with its title, its preview and its linked data") {
    TestNode node(SettingValues{{"public-url", "https://stays.example.com/"}, {"contact-phone", "+598 100"}});
    auto admin = node.admin();
    std::ignore = admin.patch("/site", {{"name", "Costa"}}).expect(200);
    const auto lodging =
        admin.lodging({{"name", "Casa Ñandú"},
                       {"description", "Quiet rooms.\n\nBy the sea."},
                       {"images", Json::list({"lost.jpg", "/assets/coast.svg", "//example.com/b.jpg"})},
                       {"confirmationMessage", "The door code is 4321"},
                       {"country", "UY"},
                       {"latitude", -34.4},
                       {"longitude", -53.78},
                       {"amenities", Json::list({"pool"})},
                       {"checkInTime", "15:00"},
                       {"checkOutTime", "10:30"}});
    const auto page = page_at(node, path_of("lodgings", lodging, "?adults=3&utm_source=chat"));
    const auto url = "https://stays.example.com" + path_of("lodgings", lodging);

    CHECK(page.status == 200);
    CHECK(page.header("Content-Security-Policy").contains("script-src 'self';"));
    CHECK(page.body.contains("/app/traveller.js"));
    CHECK_FALSE(page.body.contains("door code"));
    CHECK(texts_between(page.body, "<title>", "</title>") == std::vector<std::string>{"Casa Ñandú · Costa"});
    CHECK(texts_between(page.body, R"(rel="canonical" href=")", "\"") == std::vector{url});
    CHECK(meta_in(page, "description") == "Quiet rooms. By the sea.");
    CHECK(meta_in(page, "og:description") == "Quiet rooms. By the sea.");
    CHECK(meta_in(page, "og:title") == "Casa Ñandú");
    CHECK(meta_in(page, "og:site_name") == "Costa");
    CHECK(meta_in(page, "og:url") == url);
    CHECK(meta_in(page, "og:image") == "https://stays.example.com/assets/coast.svg");
    CHECK(linked_data_in(page) == Json::parse(R"({
        "@context": "https://schema.org", "@type": "LodgingBusiness",
        "name": "Casa Ñandú", "description": "Quiet rooms.\n\nBy the sea.", "telephone": "+598 100",
        "image": ["https://stays.example.com/assets/coast.svg", "https://example.com/b.jpg"],
        "address": {"@type": "PostalAddress", "streetAddress": "Calle 1", "addressCountry": "UY"},
        "geo": {"@type": "GeoCoordinates", "latitude": -34.4, "longitude": -53.78},
        "starRating": {"@type": "Rating", "ratingValue": 3},
        "checkinTime": "15:00:00", "checkoutTime": "10:30:00",
        "amenityFeature": [{"@type": "LocationFeatureSpecification", "name": "pool", "value": true}]})")
                                      .with({{"url", url}}));
}

TEST_CASE("markup in a name, a description or a picture's address stays text in a page's head") {
    auto& node = shared_node();
    const auto name = unique(R"(</title></script><!--<script>"&amp; )");
    const std::string escaped = "&lt;/title&gt;&lt;/script&gt;&lt;!--&lt;script&gt;&quot;&amp;amp; ";
    const std::string picture = R"(https://example.com/"><b>.jpg)";
    const auto spot = node.admin().spot({{"name", name}, {"description", name}, {"image", picture}});
    const auto lodging = node.admin().lodging(
        {{"name", name}, {"description", name}, {"address", name}, {"images", Json::list({picture})}});
    const auto plain = page_at(node, path_of("lodgings", node.admin().lodging()));

    for (const auto& path : {path_of("spots", spot), path_of("lodgings", lodging)}) {
        const auto page = page_at(node, path);
        CHECK(std::ranges::count(page.body, '<') == std::ranges::count(plain.body, '<'));
        CHECK(meta_in(page, "og:title").starts_with(escaped));
        CHECK(meta_in(page, "description").starts_with(escaped));
        CHECK(meta_in(page, "og:image") == "https://example.com/&quot;&gt;&lt;b&gt;.jpg");
        CHECK(linked_data_in(page)["name"] == name);
    }
}

TEST_CASE("a spot's page cuts a long description between characters, and says nothing of what it lacks") {
    auto& node = shared_node();
    std::string start;
    for (int count = 0; count < 300; ++count) start += "ñ";
    const auto spot = node.admin().spot({{"description", start + "ñ"}, {"image", nullptr}});
    const auto page = page_at(node, path_of("spots", spot));

    CHECK(meta_in(page, "description") == start + "…");
    CHECK_FALSE(page.body.contains("og:image"));
    CHECK(linked_data_in(page) == Json{{"@context", "https://schema.org"},
                                       {"@type", "TouristDestination"},
                                       {"name", spot["name"]},
                                       {"description", start + "ñ"},
                                       {"url", node.url() + path_of("spots", spot)}});
}

TEST_CASE("the page of an unknown, closed or deleted lodging is a 404 that names nothing") {
    auto& node = shared_node();
    auto admin = node.admin();
    const auto closed = admin.lodging();
    const auto deleted = admin.lodging();
    CHECK(page_at(node, path_of("lodgings", closed)).status == 200);
    std::ignore = admin.patch(path_of("lodgings", closed), {{"open", false}}).expect(200);
    CHECK(admin.remove(path_of("lodgings", deleted)).status == 204);

    const auto plain = page_at(node, "/reservation");
    CHECK(plain.status == 200);
    for (const auto& path : {path_of("lodgings", closed), path_of("lodgings", deleted), path_of("spots", closed),
                             std::string("/lodgings/nothing"), std::string("/spots/nothing")}) {
        const auto page = admin.send({.target = path});
        CHECK_MESSAGE(page.status == 404, path);
        CHECK(page.header("Content-Type") == "text/html; charset=utf-8");
        CHECK(page.body == plain.body);
    }
}

TEST_CASE("the sitemap lists what travellers can open, and becomes an index above 10,000 addresses") {
    const std::string root = "https://stays.example.com";
    TestNode node({{"public-url", root}});
    auto admin = node.admin();
    const auto spot = admin.spot();
    const auto open = admin.lodging({{"spotId", spot["id"]}});
    std::ignore = admin.lodging({{"spotId", spot["id"]}, {"open", false}});
    CHECK(admin.remove(path_of("lodgings", admin.lodging({{"spotId", spot["id"]}}))).status == 204);
    CHECK(admin.remove(path_of("spots", admin.spot())).status == 204);

    CHECK(page_at(node, "/robots.txt").body.contains("\nSitemap: https://stays.example.com/sitemap.xml\n"));
    const auto small = page_at(node, "/sitemap.xml");
    CHECK(small.header("Content-Type") == "application/xml");
    CHECK(addresses_in(small) == std::set{root + "/", root + path_of("spots", spot), root + path_of("lodgings", open)});

    const auto copy_the_spot = [&](int times) {
        node.database().run(R"(INSERT INTO spots (id, version, name_key, region_id, category_ids, keywords, details)
                               SELECT gen_random_uuid(), version, name_key, region_id, category_ids, keywords, details
                               FROM spots, generate_series(1, $1::int) WHERE id::text = $2)",
                            times, spot["id"].str());
    };
    copy_the_spot(9'997);
    CHECK(addresses_in(page_at(node, "/sitemap.xml")).size() == 10'000);
    copy_the_spot(1);
    const auto index = page_at(node, "/sitemap.xml");
    CHECK(index.body.contains("<sitemapindex "));
    CHECK(addresses_in(index) == std::set{root + "/sitemap.xml?page=1", root + "/sitemap.xml?page=2"});
    auto all = addresses_in(page_at(node, "/sitemap.xml?page=1"));
    all.merge(addresses_in(page_at(node, "/sitemap.xml?page=2")));
    CHECK(all.size() == 10'001);
    CHECK(page_at(node, "/sitemap.xml?page=3").status == 404);
}

TEST_CASE("the address of the map's tiles must name a tile, and nothing that the map cannot fill in") {
    const auto is_taken = [](const char* tiles) { return make_settings({{"map-tiles", tiles}}).has_value(); };
    CHECK(is_taken(""));
    CHECK(is_taken("https://tiles.example.com/{z}/{x}/{y}.png?key=1"));
    CHECK_FALSE(is_taken("https://tiles.example.com/{z}/{x}.png"));
    CHECK_FALSE(is_taken("https://tiles.example.com/{z}/{x}/{y}.png?key={key}"));
    CHECK_FALSE(is_taken("javascript:{z}{x}{y}"));
}

}  // namespace posada::test
