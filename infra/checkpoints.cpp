#include "infra/checkpoints.hpp"

namespace posada {

std::vector<Checkpoint> read_checkpoints(pg::Connection& db, std::string_view schema) {
    const auto prefix = schema.empty() ? "" : pg::quote_name(schema) + '.';
    return db.run(fmt::format("SELECT partition, position, bookmark, tableoid FROM {}checkpoints", prefix))
        .all<Checkpoint>();
}

LogPoint furthest_point(std::span<const Checkpoint> checkpoints) {
    LogPoint point;
    for (const auto& checkpoint : checkpoints) point.advance_to(checkpoint.partition, checkpoint.position);
    return point;
}

}  // namespace posada
