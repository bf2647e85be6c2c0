#include <algorithm>

#include "domain/embedded_file.hpp"
#include "http/openapi.hpp"
#include "http/routes.hpp"

namespace posada::http {

std::span<const EmbeddedFile> assets();

namespace {

struct Health {
    std::string status;
};
BOOST_DESCRIBE_STRUCT(Health, (), (status))

Result<Health> healthz(Call& /*call*/, const NoInput& /*none*/) {
    return Health{"alive"};
}

Result<Health> readyz(Call& call, const NoInput& /*none*/) {
    if (!call.services.commands.ready()) return refuse(Code::unavailable, "The writers do not have the log yet.");
    if (!call.services.freshness.warm()) return refuse(Code::unavailable, "The read models are still catching up.");
    call.services.db.run("SELECT FROM checkpoints LIMIT 1");
    return Health{"ready"};
}

Result<Response> asset_named(std::string_view name) {
    static const std::map<std::string_view, std::string_view> media_types{{"css", "text/css; charset=utf-8"},
                                                                          {"html", "text/html; charset=utf-8"},
                                                                          {"js", "text/javascript; charset=utf-8"},
                                                                          {"svg", "image/svg+xml"}};
    const auto file = std::ranges::find(assets(), fmt::format("assets/{}", name), &EmbeddedFile::path);
    if (file == assets().end()) return no_such("file");
    auto response = Response::of(media_types.at(name.substr(name.rfind('.') + 1)), std::string(file->content));
    response.headers.emplace_back("Content-Security-Policy",
                                  "default-src 'self'; base-uri 'none'; frame-ancestors 'none'");
    response.headers.emplace_back("Cache-Control", "public, max-age=600");
    return response;
}

Result<Response> get_asset(Call& call, const NoInput& /*none*/) {
    return asset_named(call.path.at("name"));
}

Result<Response> get_docs(Call& /*call*/, const NoInput& /*none*/) {
    return asset_named("docs.html");
}

Result<Response> go_to_docs(Call& /*call*/, const NoInput& /*none*/) {
    return Response{.status = 302, .headers = {{"Location", "/docs"}}};
}

Result<Response> get_openapi(Call& /*call*/, const NoInput& /*none*/) {
    static const auto document = json::write(openapi_document(routes()));
    return Response::of("application/json", document);
}

}  // namespace

void add_site_reads(RouteGroup& root) {
    root.get("/healthz", {.summary = "The process lives", .access = access::anyone}, healthz);
    root.get("/readyz", {.summary = "It can book and search", .access = access::anyone}, readyz);
    root.get("/openapi.json", {.summary = "The OpenAPI document", .access = access::anyone}, get_openapi);
    root.get("/docs", {.summary = "The API's reference, as a page", .access = access::anyone}, get_docs);
    root.get("/assets/{name}", {.summary = "A file that a page uses", .access = access::anyone}, get_asset);
    root.get("/swagger", {.summary = "Where the classic API had its reference", .access = access::anyone}, go_to_docs);
    root.get("/swagger/{page}", {.summary = "The same, for its pages", .access = access::anyone}, go_to_docs);
}

}  // namespace posada::http
