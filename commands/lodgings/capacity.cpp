#include "commands/lodgings/capacity.hpp"

#include "domain/pricing/quote.hpp"

namespace posada::commands {

bool would_overbook(const Night& night, std::optional<int> before, std::optional<int> after) {
    const bool lowered = after && (!before || *after < *before);
    return lowered && night.sold > 0 && night.sold + night.blocked > *after;
}

std::unexpected<Problem> units_in_use(std::string_view room_type, std::span<const Date> nights) {
    return refuse(Code::units_in_use,
                  fmt::format("More rooms of type {} than that are taken on {}.", room_type, list_dates(nights)));
}

}  // namespace posada::commands
