#include "http/classic/routes.hpp"

#include <algorithm>

#include "domain/unicode.hpp"
#include "http/authorization.hpp"
#include "http/public_root.hpp"
#include "http/reads/site.hpp"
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
namespace {

bool is_own_picture(std::string_view url) {
    return url.starts_with("/api/v1/images/") || is_asset_path(url);
}

}  // namespace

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
    if (!is_own_picture(url)) return std::string(url);
    return public_root(call.request, call.services.settings).append(url);
}

std::string picture_to_store(const Call& call, std::string_view url, std::span<const std::string> stored) {
    if (std::ranges::find(stored, url) != stored.end()) return std::string(url);
    const auto root = public_root(call.request, call.services.settings);
    const bool is_own = url.starts_with(root) && is_own_picture(url.substr(root.size()));
    return std::string(is_own ? url.substr(root.size()) : url);
}

}  // namespace classic
}  // namespace posada::http
