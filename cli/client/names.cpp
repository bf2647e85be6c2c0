#include "cli/client/names.hpp"

#include <algorithm>

#include "cli/client/commands.hpp"
#include "domain/unicode.hpp"
#include "domain/uuid.hpp"

namespace posada::cli::client {
namespace {

std::string some_of(std::vector<json::Value> candidates) {
    constexpr std::size_t max_shown = 8;
    std::vector<std::string> labels;
    for (auto& each : candidates) {
        if (labels.size() < max_shown) labels.push_back(fmt::format("{} ({})", each["name"].text, each["id"].text));
    }
    if (candidates.size() > max_shown) labels.push_back(fmt::format("{} more", candidates.size() - max_shown));
    return fmt::format("{}", fmt::join(labels, ", "));
}

Result<std::string> id_named(ApiClient& api, std::string_view kind, const std::string& name, Query query,
                             Naming naming) {
    if (Uuid::parse(name)) return name;
    if (trim(name).empty()) return invalid(fmt::format("the {}", kind), "must be a name or an id");
    query.emplace_back("q", name);
    auto list = TRY(whole_list(api, fmt::format("/{}s", kind), query));
    return id_among(std::move(list["items"].children), kind, name, naming);
}

}  // namespace

Result<std::string> id_among(std::vector<json::Value> found, std::string_view kind, const std::string& name,
                             Naming naming) {
    auto exact = found;
    std::erase_if(exact, [&](json::Value& each) { return fold(each["name"].text) != fold(name); });

    if (exact.size() == 1) return exact.front()["id"].text;
    if (found.size() == 1 && naming == Naming::partial) return found.front()["id"].text;
    if (found.empty())
        return refuse(Code::not_found, fmt::format("There is no {} named \"{}\".", kind, quotable(name)));
    return refuse(Code::invalid_request, fmt::format("\"{}\" is not the name of one {}. Did you mean {}?",
                                                     quotable(name), kind, some_of(exact.empty() ? found : exact)));
}

Result<std::optional<std::string>> spot_id_of(ApiClient& api, const Arguments& arguments) {
    const auto name = arguments.value("spot");
    if (!name) return std::nullopt;
    return TRY(id_named(api, "spot", *name, {}, Naming::partial));
}

Result<std::optional<std::string>> lodging_id_of(ApiClient& api, const Arguments& arguments, Naming naming) {
    const auto name = arguments.value("lodging");
    if (!name) return std::nullopt;
    Query within;
    if (const auto spot = TRY(spot_id_of(api, arguments))) within.emplace_back("spot", *spot);
    return TRY(id_named(api, "lodging", *name, within, naming));
}

Result<Query> scope_of(ApiClient& api, const Arguments& arguments) {
    if (const auto lodging = TRY(lodging_id_of(api, arguments, Naming::partial))) return Query{{"lodging", *lodging}};
    if (const auto spot = TRY(spot_id_of(api, arguments))) return Query{{"spot", *spot}};
    return {};
}

}  // namespace posada::cli::client
