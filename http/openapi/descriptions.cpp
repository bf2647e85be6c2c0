#include "http/openapi/descriptions.hpp"

#include <boost/algorithm/string/erase.hpp>
#include <boost/core/demangle.hpp>
#include <fmt/format.h>

#include <map>

#include "domain/embedded_file.hpp"
#include "domain/json/fields.hpp"
#include "domain/json/value.hpp"
#include "domain/reservation.hpp"
#include "domain/unicode.hpp"

namespace posada::http {

std::span<const EmbeddedFile> field_comments();

namespace {

/// Turns `room_type` into `roomType`. Error codes and statuses keep their underscores in the API too.
std::string with_api_names(std::string_view comment) {
    std::vector<std::string> parts;
    for (const auto part : split(comment, '`')) {
        const bool is_member = parts.size() % 2 == 1 && !from_text<Code>(part) && !from_text<Status>(part);
        parts.push_back(is_member ? json::camel_case(part) : std::string(part));
    }
    return fmt::format("{}", fmt::join(parts, "`"));
}

}  // namespace

std::string description_of(const std::type_info& owner, std::string_view member) {
    static const auto comments = json::parse(field_comments().front().content).value();
    const auto name = boost::erase_all_copy(boost::core::demangle(owner.name()), "(anonymous namespace)::");
    const auto* members = comments.find(name.substr(0, name.find('<')));
    const auto* comment = members != nullptr ? members->find(member) : nullptr;
    return comment != nullptr ? with_api_names(comment->text) : "";
}

std::string description_in_path(std::string_view name) {
    if (name.ends_with("Id")) return fmt::format("The {}'s id.", name.substr(0, name.size() - 2));
    static const std::map<std::string_view, std::string> others{
        {"code", "The promo code, in any case."},
        {"file", "The last part of a calendar link's `url`."},
        {"hash", "The picture's `id`."},
        {"name", "The room's number or name."},
        {"type", "An event type, such as `posada.reservation.made.v1`."}};
    return others.contains(name) ? others.at(name) : "";
}

}  // namespace posada::http
