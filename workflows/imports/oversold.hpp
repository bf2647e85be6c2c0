#pragma once

#include "domain/reservation.hpp"
#include "workflows/imports/lodging_index.hpp"
#include "workflows/imports/report.hpp"

namespace posada::workflows {

/// Finds the nights of an import's stays on which more rooms are taken than there are.
class OversoldNights {
public:
    /// Marks the nights of a stay in the file that takes rooms, so that they are checked.
    void watch(LodgingId lodging, const std::string& room_type, Stay stay);
    /// Adds (`sign` 1) or removes (-1) a booking in a dry run, whose changes the read models will not show.
    void suppose(LodgingId lodging, const Booking& booking, int sign);

    void report_to(ImportReport& report, pg::Pool& db, const LodgingIndex& lodgings) const;

private:
    struct Night {
        int supposed = 0;
        bool watched = false;
    };
    using Nights = std::map<Date, Night>;

    std::map<std::pair<LodgingId, std::string>, Nights> by_room_type_;
};

}  // namespace posada::workflows
