#include "http/routes.hpp"
#include "http/static_file.hpp"

namespace posada::http {

/// The files built from web/.
std::span<const EmbeddedFile> web_files();

namespace {

/// The Content-Security-Policy. A lodging's pictures may be on any host; everything else comes from the app's own
/// origin, and nothing is inline.
constexpr std::string_view web_app_policy =
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' https: http:; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

const StaticFiles& web_app_files() {
    // File names stay the same from release to release, so a browser must revalidate its copy every time.
    static const StaticFiles app{.files = web_files(),
                                 .headers = {{"Cache-Control", "no-cache"},
                                             {"Vary", "Accept-Encoding"},
                                             {"Referrer-Policy", "same-origin"},
                                             {"Content-Security-Policy", std::string(web_app_policy)}}};
    return app;
}

/// Serves the same page at each of the paths. The page's script then routes by the URL.
void add_pages(RouteGroup& root, const std::string& page, std::initializer_list<std::string_view> paths) {
    for (const auto path : paths) {
        root.add_bare("GET", path, {.summary = "A page of the web app", .access = access::anyone}).handle =
            [page](Call& call) { return web_app_files().serve(call, page); };
    }
}

}  // namespace

Response page_not_found() {
    const auto& app = web_app_files();
    const auto page = std::ranges::find(app.files, "traveller.html", &EmbeddedFile::path);
    auto response = Response::of("text/html; charset=utf-8", std::string(page->content), 404);
    response.headers.insert(response.headers.end(), app.headers.begin(), app.headers.end());
    return response;
}

void add_web_app(RouteGroup& root) {
    add_pages(root, "traveller.html",
              {"/", "/regions/{id}", "/spots", "/spots/{id}", "/lodgings/{id}", "/lodgings/{id}/book", "/reservation"});
    add_pages(root, "staff.html",
              {"/staff", "/staff/{section}", "/staff/{section}/{id}", "/staff/{section}/{id}/{tab}"});
    root.add_bare("GET", "/app/{name}", {.summary = "The web app's scripts and styles", .access = access::anyone})
        .handle = [](Call& call) { return web_app_files().serve(call, call.path.at("name")); };
}

}  // namespace posada::http
