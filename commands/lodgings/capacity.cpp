#include "commands/lodgings/capacity.hpp"

#include "domain/pricing/quote.hpp"

namespace posada::commands {

Result<const RoomType*> choose_room_type(const LodgingDetails& lodging, const std::optional<std::string>& code) {
    if (!code) {
        if (lodging.room_types.size() == 1) return &lodging.room_types.front();
        return invalid("roomType", "is required unless the lodging has exactly one room type");
    }
    if (const auto* room = lodging.room_type(*code)) return room;
    return invalid("roomType", "must be the code of one of the lodging's room types");
}

bool would_overbook(const Night& night, std::optional<int> before, std::optional<int> after) {
    const bool lowered = after && (!before || *after < *before);
    return lowered && night.sold > 0 && night.sold + night.blocked > *after;
}

std::unexpected<Problem> units_in_use(std::string_view room_type, std::span<const Date> nights) {
    return refuse(Code::units_in_use,
                  fmt::format("More rooms of type {} than that are taken on {}.", room_type, list_dates(nights)));
}

}  // namespace posada::commands
