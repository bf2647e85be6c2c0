#include "queries/sitemap.hpp"

#include "http/public_root.hpp"
#include "http/reads/page_head.hpp"
#include "http/routes.hpp"

namespace posada::http {
namespace {

/// The protocol allows 50,000. Fewer keep a response near one megabyte, and anyone may ask for it.
constexpr int addresses_per_sitemap = 10'000;

struct SitemapQuery {
    /// One of the files that the index names.
    std::optional<Count<1, 50'000>> page;
};
BOOST_DESCRIBE_STRUCT(SitemapQuery, (), (page))

Response for_crawlers(std::string_view media_type, std::string body) {
    auto response = Response::of(media_type, std::move(body));
    response.headers.emplace_back("Cache-Control", "public, max-age=3600");
    return response;
}

/// A sitemap and an index of sitemaps differ only in the names of their elements.
Response sitemap_of(const Call& call, std::string_view list, std::string_view item,
                    std::span<const std::string> paths) {
    const auto root = escape_markup(public_root(call.request, call.settings()));
    auto xml = fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<{} xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n",
        list);
    for (const auto& path : paths) xml += fmt::format("<{0}><loc>{1}{2}</loc></{0}>\n", item, root, path);
    return for_crawlers("application/xml", fmt::format("{}</{}>\n", xml, list));
}

Result<Response> get_sitemap(Call& call, const SitemapQuery& query) {
    Paging paging{.page_size = {{addresses_per_sitemap}}};
    if (query.page) paging.page = {{query.page->value}};
    const auto paths = queries::list_public_paths(*TRY(call.read(listings)), paging);
    if (paths.items.empty()) return no_such("sitemap");
    if (query.page || paths.total <= addresses_per_sitemap) return sitemap_of(call, "urlset", "url", paths.items);

    // A sitemap may name only addresses in its own folder or below, so the files are all at the root.
    std::vector<std::string> files;
    for (std::int64_t listed = 0; listed < paths.total; listed += addresses_per_sitemap)
        files.push_back(fmt::format("/sitemap.xml?page={}", files.size() + 1));
    return sitemap_of(call, "sitemapindex", "sitemap", files);
}

/// The API stays open, because a crawler that runs the web app's script needs it, and the pictures are there.
Result<Response> get_robots(Call& call, const NoInput& /*none*/) {
    return for_crawlers("text/plain; charset=utf-8",
                        fmt::format("User-agent: *\nDisallow: /staff\nDisallow: /reservation\n"
                                    "Disallow: /lodgings/*/book\n\nSitemap: {}/sitemap.xml\n",
                                    public_root(call.request, call.settings())));
}

}  // namespace

void add_sitemap_reads(RouteGroup& root) {
    root.get("/sitemap.xml", {.summary = "The travellers' pages, for search engines", .access = access::anyone},
             get_sitemap);
    root.get("/robots.txt", {.summary = "What search engines should leave out", .access = access::anyone}, get_robots);
}

}  // namespace posada::http
