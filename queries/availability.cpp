#include "queries/availability.hpp"

#include "queries/cache/months.hpp"

namespace posada::queries {
namespace {

/// Each room type's nights of one range.
class LoadedNights {
public:
    LoadedNights(pg::Connection& db, const Lodging& lodging, Stay range) : first_(range.check_in) {
        auto stored = read_months(db, {lodging.id}, month_of(range.check_in), range.last_night());
        for (const auto& room : lodging.room_types) {
            for (const auto month : range.months())
                add_nights(nights_[room.code], month, stored[{month, lodging.id}], room.code, range);
        }
    }

    std::span<const Night> operator()(const RoomType& room, Stay stay) const {
        return std::span(nights_.at(room.code)).subspan((stay.check_in - first_).count(), stay.length());
    }

private:
    Date first_;
    std::map<std::string, std::vector<Night>> nights_;
};

}  // namespace

OfferSearch AvailabilityQuery::search() const {
    OfferSearch whole;
    static_cast<GuestsInQuery&>(whole) = *this;
    std::tie(whole.check_in, whole.check_out, whole.rooms) = std::tie(check_in, check_out, rooms);
    return whole;
}

Availability availability_of(pg::Connection& db, const Lodging& lodging, const StayRequest& request, Instant now) {
    const auto today = lodging.time_zone.date_at(now);
    const LoadedNights nights_of(db, lodging,
                                 nights_near(lodging, request.stay, today).spanning(request.stay.with_departure()));
    Availability found{.alternatives = alternatives(lodging, request, std::cref(nights_of), today),
                       .currency = lodging.currency};
    for (const auto& room : lodging.room_types) {
        const auto nights = nights_of(room, request.stay.with_departure());
        const auto quoted = quote({lodging, room, request}, nights, today);
        found.room_types.push_back({.room_type = room.code,
                                    .name = room.name,
                                    .max_guests = room.max_guests,
                                    .min_stay = nights.front().rules.min_stay,
                                    .max_stay = nights.front().rules.max_stay,
                                    .refusal = quoted ? std::nullopt : std::optional(quoted.error().code),
                                    .detail = quoted ? std::nullopt : std::optional(quoted.error().detail)});
    }
    return found;
}

std::int64_t availability_cost(const LodgingDetails& lodging, Stay stay) {
    // The calendar's rules may lengthen a stay, so a short one counts as a month.
    return std::ssize(lodging.room_types) * 2 * max_shift_days * std::max(stay.length(), 30);
}

}  // namespace posada::queries
