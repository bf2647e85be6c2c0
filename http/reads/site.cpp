#include "http/reads/site.hpp"

#include <algorithm>

#include "http/openapi/document.hpp"
#include "http/routes.hpp"
#include "http/static_file.hpp"

namespace posada::http {

std::span<const EmbeddedFile> assets();

namespace {

Result<Response> serve_asset(Call& call, const std::string& name) {
    static const StaticFiles site{
        .files = assets(),
        .headers = {{"Content-Security-Policy", "default-src 'self'; base-uri 'none'; frame-ancestors 'none'"},
                    {"Cache-Control", "public, max-age=600"}}};
    return site.serve(call, "assets/" + name);
}

Result<Response> get_asset(Call& call, const NoInput& /*none*/) {
    return serve_asset(call, call.path.at("name"));
}

Result<Response> get_docs(Call& call, const NoInput& /*none*/) {
    return serve_asset(call, "docs.html");
}

Result<Response> go_to_docs(Call& /*call*/, const NoInput& /*none*/) {
    return Response{.status = 302, .headers = {{"Location", "/docs"}}};
}

Result<Response> get_openapi(Call& /*call*/, const NoInput& /*none*/) {
    static const auto document = json::write(openapi_document(routes()));
    return Response::of("application/json", document);
}

}  // namespace

bool is_asset_path(std::string_view path) {
    const auto files = assets();
    return path.starts_with('/') && std::ranges::find(files, path.substr(1), &EmbeddedFile::path) != files.end();
}

void add_site_reads(RouteGroup& root) {
    root.get("/openapi.json", {.summary = "The OpenAPI document", .access = access::anyone}, get_openapi);
    root.get("/docs", {.summary = "The API's reference, as a page", .access = access::anyone}, get_docs);
    root.get("/assets/{name}", {.summary = "A file that a page uses", .access = access::anyone}, get_asset);
    root.get("/swagger", {.summary = "Where the classic API had its reference", .access = access::anyone}, go_to_docs);
    root.get("/swagger/{page}", {.summary = "The same, for its pages", .access = access::anyone}, go_to_docs);
}

}  // namespace posada::http
