#include "commands/state.hpp"

namespace posada::commands {

const RoomCalendar& LodgingState::calendar(std::string_view room_type) const {
    static const RoomCalendar untouched;
    const auto found = calendars.find(room_type);
    return found != calendars.end() ? found->second : untouched;
}

const RoomState& LodgingState::room(std::string_view name) const {
    static const RoomState untouched;
    const auto found = rooms.find(name);
    return found != rooms.end() ? found->second : untouched;
}

InvoiceNumber LodgingState::next_invoice_number(Date day) const {
    const int year = static_cast<int>(std::chrono::year_month_day(day).year());
    const auto found = invoice_counts.find(year);
    return {.year = year, .count = (found != invoice_counts.end() ? found->second : 0) + 1};
}

const PromoState* LodgingState::promo(std::optional<PromoId> id) const {
    const auto found = id ? promos.find(*id) : promos.end();
    return found != promos.end() ? &found->second : nullptr;
}

const PromoState* LodgingState::promo(std::optional<PromoKey> key) const {
    if (!key) return nullptr;
    const auto found = std::ranges::find_if(promos, [&](const auto& each) { return each.second.key == *key; });
    return found != promos.end() ? &found->second : nullptr;
}

Result<const LodgingState*> State::lodging(LodgingId id) const {
    const auto found = lodgings.find(id);
    if (found == lodgings.end() || found->second.deleted) return no_such("lodging");
    return &found->second;
}

Result<ReservationState> State::reservation(ReservationId id) const {
    auto found = reservations.find(id);
    if (!found) return no_such("reservation");
    return *std::move(found);
}

Version State::version_of(Uuid subject) const {
    if (const auto version = reservations.version_of({subject}); version != 0) return version;
    if (const auto found = lodgings.find({subject}); found != lodgings.end()) return found->second.version;
    if (const auto found = catalogue.spots.find({subject}); found != catalogue.spots.end())
        return found->second.version;
    return {};
}

}  // namespace posada::commands
