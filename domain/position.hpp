#pragma once

#include <cstdint>

#include "domain/ordinal.hpp"
#include "domain/uuid.hpp"

namespace posada {

using Partition = int;
/// An event's index in its partition: the number of events that come before it.
using Position = Ordinal<struct PositionKind, std::int64_t>;

constexpr int max_partitions = 64;

constexpr Partition partition_of(Shard shard, int partitions) {
    return static_cast<int>(shard) % partitions;
}

/// Writes are tracked by topic, so that a read waits only for the writes that affect it. A topic is the id of something
/// that a write touches. This special topic covers the lists of regions, categories, spots and lodgings.
constexpr Uuid listings{};

/// A point in the whole log: the next position in each partition. It is written as `0:120,2:7`, leaving out zeros. It
/// serves as both the `Posada-Position` header and the cursor of `/events`.
class LogPoint {
public:
    [[nodiscard]] Position at(Partition partition) const;
    /// Moves the partition forward to that position. It never moves backwards.
    void advance_to(Partition partition, Position position);
    void advance_to(const LogPoint& other);
    [[nodiscard]] bool covers(const LogPoint& other) const;
    /// One more than the highest partition that has a position here.
    [[nodiscard]] int partition_count() const { return static_cast<int>(positions_.size()); }

    static Parsed<LogPoint> parse(std::string_view text);
    static TextShape shape() { return {.pattern = R"(^\d+:\d+(,\d+:\d+)*$)", .example = "0:120"}; }
    [[nodiscard]] std::string text() const;

private:
    std::vector<Position> positions_;
};

}  // namespace posada
