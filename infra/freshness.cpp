#include "infra/freshness.hpp"

#include <algorithm>

namespace posada {

void Freshness::inherited(Partition partition, Position end) {
    const std::scoped_lock lock(mutex_);
    partitions_.at(partition).inherited = end;
    advanced_.notify_all();
}

void Freshness::unreachable(Partition partition) {
    const std::scoped_lock lock(mutex_);
    auto& inherited = partitions_.at(partition).inherited;
    inherited = inherited.value_or(0);
    advanced_.notify_all();
}

void Freshness::written(Partition partition, Position end, std::span<const Uuid> touched) {
    const std::scoped_lock lock(mutex_);
    auto& progress = partitions_.at(partition);
    progress.written = end;
    for (const auto& topic : touched) progress.by_topic[hash_value(topic) % slots] = end;
}

void Freshness::applied(Partition partition, Position next) {
    const std::scoped_lock lock(mutex_);
    partitions_.at(partition).applied = next;
    advanced_.notify_all();
}

LogPoint Freshness::last_write(std::optional<Uuid> topic) const {
    const std::scoped_lock lock(mutex_);
    LogPoint point;
    for (Partition partition = 0; const auto& progress : partitions_) {
        point.reach(partition++, topic ? progress.by_topic[hash_value(*topic) % slots] : progress.written);
    }
    return point;
}

LogPoint Freshness::log_end() const {
    const std::scoped_lock lock(mutex_);
    LogPoint point;
    for (Partition partition = 0; const auto& progress : partitions_) {
        point.reach(partition++, std::max({progress.inherited.value_or(0), progress.written, progress.applied}));
    }
    return point;
}

LogPoint Freshness::readable() const {
    const std::scoped_lock lock(mutex_);
    LogPoint point;
    for (Partition partition = 0; const auto& progress : partitions_) point.reach(partition++, progress.applied);
    return point;
}

Result<> Freshness::await(const LogPoint& point, std::chrono::milliseconds patience) {
    std::unique_lock lock(mutex_);
    if (point.width() > std::ssize(partitions_))
        return invalid("Posada-Position", "must be one that this log gave out");
    if (has_applied(point)) return {};
    demand_.reach(point);
    demanded_.notify_all();
    if (advanced_.wait_for(lock, patience, [&] { return has_applied(point); })) return {};
    // It may never come.
    demand_ = {};
    return refuse(Code::unavailable, "The read models are behind the log.");
}

void Freshness::await_demand(std::chrono::milliseconds longest) {
    std::unique_lock lock(mutex_);
    demanded_.wait_for(lock, longest, [&] { return !has_applied(demand_); });
}

bool Freshness::warm() const {
    const std::scoped_lock lock(mutex_);
    return has_applied({});
}

bool Freshness::has_applied(const LogPoint& point) const {
    for (Partition partition = 0; const auto& progress : partitions_) {
        if (!progress.inherited || progress.applied < std::max(*progress.inherited, point.at(partition++)))
            return false;
    }
    return true;
}

}  // namespace posada
