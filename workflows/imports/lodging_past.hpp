#pragma once

#include <set>

#include "queries/records.hpp"

namespace posada::workflows {

/// What a lodging has called its room types, and the time zones and currencies that it has had. A file may be older
/// than the lodging's last edit, and must still be read as it was meant.
struct LodgingPast {
    /// Each is a folded code or name, and the code of the room type that had it, newest first.
    std::vector<std::pair<std::string, std::string>> room_names;
    std::vector<TimeZone> time_zones;
    std::set<Currency> currencies;

    static LodgingPast load(pg::Connection& db, LodgingId id);
};

}  // namespace posada::workflows
