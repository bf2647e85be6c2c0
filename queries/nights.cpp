#include "queries/nights.hpp"

namespace posada::queries {
namespace {

struct NightRow : NightRules {
    LodgingId lodging_id;
    std::string room_type;
    Date night;
    int sold = 0;
    int blocked = 0;
};
BOOST_DESCRIBE_STRUCT(NightRow, (NightRules), (lodging_id, room_type, night, sold, blocked))

}  // namespace

Nights::Nights(pg::Connection& db, const std::vector<LodgingId>& lodgings, Stay range) {
    for (const auto date : range.dates()) untouched_.push_back({.date = date});
    if (lodgings.empty()) return;
    const auto rows = db.run(R"(
        SELECT n.price, n.units, n.closed, n.min_stay, n.max_stay, n.lodging_id, n.room_type, n.night, n.sold, n.blocked
        FROM room_types t JOIN nights n ON n.lodging_id = t.lodging_id AND n.room_type = t.code
        WHERE t.lodging_id = ANY($1::uuid[]) AND n.night >= $2 AND n.night < $3)",
                             lodgings, range.check_in, range.check_out);
    for (const auto& row : rows.all<NightRow>()) {
        auto& nights = by_room_type_.try_emplace({row.lodging_id, row.room_type}, untouched_).first->second;
        auto& night = nights.at((row.night - range.check_in).count());
        night.rules = static_cast<const NightRules&>(row);
        night.sold = row.sold;
        night.blocked = row.blocked;
    }
}

const std::vector<Night>& Nights::of(LodgingId lodging, const std::string& room_type) const {
    const auto found = by_room_type_.find({lodging, room_type});
    return found != by_room_type_.end() ? found->second : untouched_;
}

}  // namespace posada::queries
