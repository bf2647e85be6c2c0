#include "domain/lodging.hpp"

#include "domain/unicode.hpp"

namespace posada {

const RatePlan& base_plan() {
    static const RatePlan plan{.code = std::string(base_plan_code), .name = "Standard rate"};
    return plan;
}

std::string LodgingDetails::room_type_name(const std::string& code) const {
    const auto* room = room_type(code);
    return room != nullptr && !room->name.empty() ? room->name : code;
}

const RoomType* LodgingDetails::type_of_room(std::string_view room) const {
    const auto found =
        std::ranges::find_if(room_types, [&](const RoomType& type) { return has_code(type.room_names, room); });
    return found != room_types.end() ? &*found : nullptr;
}

const RatePlan* LodgingDetails::rate_plan(std::string_view code) const {
    return code == base_plan_code ? &base_plan() : find_by_code(rate_plans, code);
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

Result<const RoomType*> choose_room_type(const LodgingDetails& lodging, const std::optional<std::string>& code) {
    if (!code) {
        if (lodging.room_types.size() == 1) return &lodging.room_types.front();
        return invalid("roomType", "is required unless the lodging has exactly one room type");
    }
    if (const auto* room = lodging.room_type(*code)) return room;
    return invalid("roomType", "must be the code of one of the lodging's room types");
}

}  // namespace posada
