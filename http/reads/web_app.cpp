#include "http/problem_response.hpp"
#include "http/public_root.hpp"
#include "http/reads/page_head.hpp"
#include "http/routes.hpp"
#include "http/static_file.hpp"
#include "infra/vault/site.hpp"

namespace posada::http {

/// The files built from web/.
std::span<const EmbeddedFile> web_files();

namespace {

/// The Content-Security-Policy. A lodging's pictures may be on any host, which also lets in the map's tiles. Leaflet
/// stops a tile's download by giving it a `data:` picture. All else comes from the app's origin, and nothing is inline.
constexpr std::string_view web_app_policy =
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' https: http: data:; "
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

/// The travellers' page, with `head` in place of its title if one is given.
Response traveller_page(int status, std::string_view head = "") {
    constexpr std::string_view title = "<title>Posada</title>";
    const auto& app = web_app_files();
    std::string page(std::ranges::find(app.files, "traveller.html", &EmbeddedFile::path)->content);
    if (!head.empty()) page.replace(page.find(title), title.size(), head);
    auto response = Response::of("text/html; charset=utf-8", std::move(page), status);
    response.headers.insert(response.headers.end(), app.headers.begin(), app.headers.end());
    return response;
}

Response page_about(Call& call, const auto& subject) {
    const PageSite site{vault::read_site(call.services.db).name, public_root(call.request, call.settings())};
    return traveller_page(200, head_of(subject, site));
}

Result<Response> get_lodging_page(Call& call) {
    const auto id = TRY(call.id<LodgingId>("id"));
    auto lodging = TRY(queries::find_lodging(*TRY(call.read(listings)), id));
    if (!lodging.open) return no_such("lodging");
    lodging.phone = call.settings().phone_for_guests(lodging.phone);
    return page_about(call, lodging);
}

Result<Response> get_spot_page(Call& call) {
    const auto id = TRY(call.id<SpotId>("id"));
    const auto spot = TRY(queries::find_spot(*TRY(call.read(listings)), id));
    return page_about(call, spot);
}

/// A refusal is the plain page under the refusal's status. A crawler goes by the status, and the script tells a person.
void add_described_page(RouteGroup& root, std::string_view path, Result<Response> (*handler)(Call&)) {
    static const Dialect pages{
        .credential = native_dialect().credential,
        .render = [](const Problem& problem, const Request&) { return traveller_page(status_of(problem.code)); }};
    auto& route = root.add_bare("GET", path, {.summary = "A page of the web app", .access = access::anyone});
    route.dialect = &pages;
    route.handle = handler;
}

}  // namespace

Response page_not_found() {
    return traveller_page(404);
}

void add_web_app(RouteGroup& root) {
    add_pages(root, "traveller.html", {"/", "/regions/{id}", "/spots", "/map", "/lodgings/{id}/book", "/reservation"});
    add_described_page(root, "/lodgings/{id}", get_lodging_page);
    add_described_page(root, "/spots/{id}", get_spot_page);
    add_pages(root, "staff.html",
              {"/staff", "/staff/{section}", "/staff/{section}/{id}", "/staff/{section}/{id}/{tab}"});
    root.add_bare("GET", "/app/{name}", {.summary = "The web app's scripts and styles", .access = access::anyone})
        .handle = [](Call& call) { return web_app_files().serve(call, call.path.at("name")); };
}

}  // namespace posada::http
