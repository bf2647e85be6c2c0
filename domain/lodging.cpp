#include "domain/lodging.hpp"

#include <algorithm>

#include "domain/unicode.hpp"

namespace posada {

const RoomType* LodgingDetails::room_type(std::string_view code) const {
    const auto found = std::ranges::find(room_types, code, &RoomType::code);
    return found != room_types.end() ? &*found : nullptr;
}

std::vector<std::string> LodgingDetails::missing() const {
    std::vector<std::string> fields;
    if (trim(description).empty()) fields.emplace_back("description");
    if (!stars) fields.emplace_back("stars");
    if (address.empty()) fields.emplace_back("address");
    if (images.empty()) fields.emplace_back("images");
    if (room_types.empty()) fields.emplace_back("roomTypes");
    return fields;
}

}  // namespace posada
