#pragma once

#include <cstdint>

#include "domain/ordinal.hpp"
#include "domain/uuid.hpp"

namespace posada {

using Partition = int;
/// The number of events that come before one in its partition.
using Position = Ordinal<struct PositionKind, std::int64_t>;

constexpr int max_partitions = 64;

constexpr Partition partition_of(Shard shard, int partitions) {
    return static_cast<int>(shard) % partitions;
}

/// Writes are tracked by the ids that they touch, so that a read waits only for those that concern it. This id stands
/// for whatever shows in lists of regions, categories, spots and lodgings.
constexpr Uuid listings{};

/// A point in the whole log: for each partition, the next position. Spelled `0:120,2:7`, leaving out zeros.
/// It is both the `Posada-Position` header and the cursor of `/events`.
class LogPoint {
public:
    [[nodiscard]] Position at(Partition partition) const;
    /// Moves on to that position, unless it is there already.
    void advance_to(Partition partition, Position position);
    void advance_to(const LogPoint& other);
    [[nodiscard]] bool covers(const LogPoint& other) const;
    /// One more than the last partition that it names.
    [[nodiscard]] int partition_count() const { return static_cast<int>(positions_.size()); }

    static Parsed<LogPoint> parse(std::string_view text);
    static TextShape shape() { return {.pattern = R"(^\d+:\d+(,\d+:\d+)*$)", .example = "0:120"}; }
    [[nodiscard]] std::string text() const;

private:
    std::vector<Position> positions_;
};

}  // namespace posada
