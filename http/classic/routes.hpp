#pragma once

#include "http/classic/dialect.hpp"
#include "http/classic/values.hpp"
#include "http/route_group.hpp"

namespace posada::http::classic {

/// Adds classic routes to the table. Handlers look like those of a RouteGroup, but their Input is read leniently.
class Routes {
public:
    explicit Routes(std::vector<Route>& table) : group_(table, prefix, classic_dialect()) {}

    template <class Output, class Input>
    void add(std::string_view method, std::string_view path, RouteOptions options,
             RouteGroup::Handler<Output, Input> handler) {
        if (std::is_void_v<Output>) options.status = 204;
        auto& route = group_.add_bare(method, path, std::move(options));
        const int status = route.options.status;
        route.handle = [=, has_body = method == "POST" || method == "PUT",
                        collection = route.segments.at(1)](Call& call) -> Result<Response> {
            auto output = handler(call, TRY(has_body ? read_body<Input>(call) : read_query<Input>(call)));
            if (!output) return std::unexpected(std::move(output).error());
            if constexpr (std::is_void_v<Output>) {
                return Response{.status = status};
            } else if constexpr (std::same_as<Output, Response>) {
                return output;
            } else {
                if constexpr (requires { output->id; }) {
                    if (status == 201) locate(call, collection, output->id.text());
                }
                return Response::of("application/json; charset=utf-8", json::write(*output), status);
            }
        };
    }

private:
    static void locate(Call& call, std::string_view collection, std::string_view id);

    RouteGroup group_;
};

void add_catalogue(Routes& api);
void add_lodgings(Routes& api);
void add_search(Routes& api);
void add_reserves(Routes& api);
void add_reviews(Routes& api);
void add_users(Routes& api);

/// Parses the path's `{id}`.
template <class AnyId>
Result<AnyId> path_id(const Call& call) {
    const auto guid = Guid::parse(call.path.at("id"));
    if (!guid) return unbound(invalid("id", guid.error()).error());
    return AnyId{guid->uuid};
}

/// Returns the reservation whose classic id is this code. A wrong code is a 404, and counts against the rate limit of
/// the client's address.
Result<ReservationId> reservation_for_code(Call& call, const ReservationCode& code);

/// Returns the items, or a 404 with the message `otherwise`, because the original never returns an empty list.
template <class Item>
Result<std::vector<Item>> non_empty(std::vector<Item> items, std::string_view otherwise) {
    if (items.empty()) return refusal(Code::not_found, std::string(otherwise));
    return items;
}

/// Fails on the first of the named members that is blank. It is for forms that require more than /api/v1 does.
Result<> require(const json::Value& fields, std::initializer_list<std::string_view> names);

/// Makes the URL of a picture that Posada serves absolute, because the client's pages are on another origin.
std::string picture_url(const Call& call, std::string_view url);
/// Undoes `picture_url`, so that no request's origin gets stored. A URL that is among `stored` stays as it is.
std::string picture_to_store(const Call& call, std::string_view url, std::span<const std::string> stored = {});

}  // namespace posada::http::classic
