#include "workflows/imports/oversold.hpp"

#include "queries/lodgings.hpp"

namespace posada::workflows {

void OversoldNights::watch(LodgingId lodging, const std::string& room_type, Stay stay) {
    auto& nights = by_room_type_[{lodging, room_type}];
    for (auto date = stay.check_in; date < stay.check_out; date += Days(1)) nights[date].watched = true;
}

void OversoldNights::suppose(LodgingId lodging, const Booking& booking, int sign) {
    if (booking.rooms_taken() == 0) return;
    for (const auto& span : booking.spans()) {
        auto& nights = by_room_type_[{lodging, span.room_type}];
        for (const auto date : span.dates()) nights[date].supposed += sign * span.rooms;
    }
}

void OversoldNights::report_to(ImportReport& report, pg::Pool& db, const LodgingIndex& lodgings) const {
    for (const auto& [key, nights] : by_room_type_) {
        const auto& [lodging, code] = key;
        const auto* room = lodgings.find(lodging)->room_type(code);
        if (room == nullptr) continue;
        const auto history = queries::history_of(*db.lease(), lodging);
        std::map<Date, queries::NightUse> stored;
        for (const auto& use :
             queries::night_use(*db.lease(), lodging, code, nights.begin()->first, nights.rbegin()->first)) {
            stored[use.night] = use;
        }
        for (const auto& [date, night] : nights) {
            const auto& use = stored[date];
            const auto* earlier = history.earlier_period(code, date);
            const auto units = use.units.or_else([&] { return earlier != nullptr ? earlier->units : room->units; });
            const auto taken = use.taken + night.supposed;
            if (!night.watched || !units || taken <= *units) continue;
            ++report.oversold_count;
            ImportReport::list(
                report.oversold,
                {.lodging_id = lodging, .room_type = code, .night = date, .units = *units, .taken = taken});
        }
    }
}

}  // namespace posada::workflows
