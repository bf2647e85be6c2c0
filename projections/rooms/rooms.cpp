#include "projections/read_models.hpp"

namespace posada::projections {

void project_rooms(pg::Connection& db, Batch batch) {
    for_each_fact(batch, [&](const RoomConditionSet& fact, const Event&) {
        db.run(R"(INSERT INTO room_conditions VALUES ($1, $2, $3)
                  ON CONFLICT (lodging_id, room) DO UPDATE SET condition = excluded.condition)",
               fact.lodging_id, fact.room, fact.condition);
    });
}

}  // namespace posada::projections
