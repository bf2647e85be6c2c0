#include "http/classic/routes.hpp"

#include "domain/unicode.hpp"
#include "http/authorization.hpp"
#include "http/routes.hpp"

namespace posada::http {

void add_classic_routes(std::vector<Route>& table) {
    classic::Routes api(table);
    classic::add_catalogue(api);
    classic::add_lodgings(api);
    classic::add_search(api);
    classic::add_reserves(api);
    classic::add_reviews(api);
    classic::add_users(api);
}

namespace classic {

void Routes::locate(Call& call, std::string_view collection, std::string_view id) {
    call.response_headers.emplace_back("Location", fmt::format("{}/{}/{}", prefix, collection, id));
}

Result<ReservationId> reservation_for_code(Call& call, const ReservationCode& code) {
    auto id = redeem_code(call, code.text());
    if (!id && id.error().code == Code::unauthenticated) return no_such("reservation");
    if (id && !call.caller.staff) call.caller.guest_of = *id;
    return id;
}

Result<> require(const json::Value& fields, std::initializer_list<std::string_view> names) {
    for (const auto name : names) {
        const auto* field = fields.find(name);
        if (field != nullptr && trim(field->text).empty() && field->children.empty()) {
            return invalid(name, "is required");
        }
    }
    return {};
}

std::string picture_url(const Call& call, std::string_view url) {
    // Leave other relative URLs alone, because they may refer to the client's own /assets folder.
    if (url != "/assets/coast.svg" && !url.starts_with("/api/v1/images/")) return std::string(url);
    std::string origin = call.services.settings.public_url;
    if (const auto host = call.request.headers.find("Host"); origin.empty() && host && count_characters(*host)) {
        origin = "http://" + *host;
    }
    if (origin.ends_with('/')) origin.pop_back();
    return origin.append(url);
}

}  // namespace classic
}  // namespace posada::http
