#include "domain/position.hpp"

#include <algorithm>

#include "domain/unicode.hpp"

namespace posada {

Position LogPoint::at(Partition partition) const {
    return partition < partition_count() ? positions_[partition] : Position{};
}

void LogPoint::advance_to(Partition partition, Position position) {
    if (position <= at(partition)) return;
    positions_.resize(std::max(partition_count(), partition + 1));
    positions_[partition] = position;
}

void LogPoint::advance_to(const LogPoint& other) {
    for (Partition partition = 0; partition < other.partition_count(); ++partition)
        advance_to(partition, other.at(partition));
}

bool LogPoint::covers(const LogPoint& other) const {
    for (Partition partition = 0; partition < other.partition_count(); ++partition) {
        if (at(partition) < other.at(partition)) return false;
    }
    return true;
}

Parsed<LogPoint> LogPoint::parse(std::string_view text) {
    LogPoint point;
    for (const auto entry : split(text, ',')) {
        const auto parts = split(trim(entry), ':');
        const auto partition = parse_integer<Partition>(parts.front()).value_or(-1);
        const Position position(parse_integer<std::int64_t>(parts.back()).value_or(-1));
        if (parts.size() != 2 || partition < 0 || partition >= max_partitions || position < 0) {
            return must("be a position that this server gave out");
        }
        point.advance_to(partition, position);
    }
    return point;
}

std::string LogPoint::text() const {
    std::string text;
    for (Partition partition = 0; partition < partition_count(); ++partition) {
        if (at(partition) > 0) text += fmt::format("{}{}:{}", text.empty() ? "" : ",", partition, at(partition));
    }
    return text.empty() ? "0:0" : text;
}

}  // namespace posada
