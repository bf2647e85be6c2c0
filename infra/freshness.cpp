#include "infra/freshness.hpp"

#include <algorithm>
#include <thread>
#include <utility>

namespace posada {

void Freshness::inherited(Partition partition, Position end) {
    const std::scoped_lock lock(mutex_);
    auto& inherited = partitions_.at(partition).inherited;
    inherited = std::max(inherited.value_or(Position{}), end);
    advanced_.notify_all();
}

void Freshness::peer_reported(Partition partition, Position end) {
    const std::scoped_lock lock(mutex_);
    auto& progress = partitions_.at(partition);
    if (!progress.heard) progress.inherited = std::max(progress.inherited.value_or(Position{}), end);
    progress.heard = std::max(progress.heard.value_or(Position{}), end);
    advanced_.notify_all();
}

void Freshness::unreachable(Partition partition) {
    inherited(partition, {});
}

void Freshness::expect(const LogPoint& point) {
    const std::scoped_lock lock(mutex_);
    for (Partition partition = 0; auto& progress : partitions_) progress.expected = point.at(partition++);
}

void Freshness::written(Partition partition, Position end, std::span<const Uuid> touched) {
    const std::scoped_lock lock(mutex_);
    auto& progress = partitions_.at(partition);
    progress.written = std::max(progress.written, end);
    if (touched.empty()) progress.last_write_to_all = std::max(progress.last_write_to_all, end);
    for (const auto& topic : touched) {
        auto& last = progress.by_topic[hash_value(topic) % slots];
        last = std::max(last, end);
    }
}

void Freshness::projected(Partition partition, Position next) {
    const std::scoped_lock lock(mutex_);
    auto& progress = partitions_.at(partition);
    if (next == progress.applied) return;
    if (next < progress.applied) progress.apply(next);
    moved_ = true;
    demanded_.notify_all();
}

void Freshness::applied(Partition partition, Position next) {
    const std::scoped_lock lock(mutex_);
    auto& progress = partitions_.at(partition);
    if (next == progress.applied) return;
    progress.apply(next);
    advanced_.notify_all();
}

void Freshness::Progress::apply(Position next) {
    if (next < applied && inherited) inherited = std::max(*inherited, applied);
    applied = next;
}

void Freshness::set_database_down(bool down) {
    const std::scoped_lock lock(mutex_);
    if (std::exchange(database_down_, down) != down) advanced_.notify_all();
}

LogPoint Freshness::last_write(std::optional<Uuid> topic) const {
    const std::scoped_lock lock(mutex_);
    LogPoint point;
    for (Partition partition = 0; const auto& progress : partitions_) {
        point.advance_to(partition++,
                         topic ? std::max(progress.last_write_to_all, progress.by_topic[hash_value(*topic) % slots])
                               : progress.written);
    }
    return point;
}

LogPoint Freshness::log_end() const {
    const std::scoped_lock lock(mutex_);
    LogPoint point;
    for (Partition partition = 0; const auto& progress : partitions_) {
        point.advance_to(partition++,
                         std::max({progress.inherited.value_or(Position{}), progress.written,
                                   progress.heard.value_or(Position{}), progress.expected, progress.applied}));
    }
    return point;
}

LogPoint Freshness::readable() const {
    const std::scoped_lock lock(mutex_);
    LogPoint point;
    for (Partition partition = 0; const auto& progress : partitions_) point.advance_to(partition++, progress.applied);
    return point;
}

Result<> Freshness::await(const LogPoint& point, std::chrono::milliseconds timeout) {
    std::unique_lock lock(mutex_);
    if (point.partition_count() > std::ssize(partitions_))
        return invalid("Posada-Position", "must be one that this log gave out");
    if (has_applied(point)) return {};
    demand_.advance_to(point);
    demanded_.notify_all();
    advanced_.wait_for(lock, timeout, [&] { return database_down_ || has_applied(point); });
    if (has_applied(point)) return {};
    // The point may never be reached, so stop demanding it.
    demand_ = {};
    return refuse(Code::unavailable,
                  database_down_ ? "The database cannot be reached." : "The read models are behind the log.");
}

void Freshness::await_demand(std::chrono::milliseconds longest) {
    const auto deadline = std::chrono::steady_clock::now() + longest;
    if (!has_reached(last_write(std::nullopt))) std::this_thread::sleep_for(longest / 2);
    std::unique_lock lock(mutex_);
    demanded_.wait_until(lock, deadline, [&] { return !has_applied(demand_); });
}

void Freshness::await_progress(std::chrono::milliseconds longest) {
    std::unique_lock lock(mutex_);
    demanded_.wait_for(lock, longest, [&] { return moved_ || !has_applied(demand_); });
    // Projections on another node cannot signal their progress, so they are polled at this interval.
    demanded_.wait_for(lock, std::chrono::milliseconds(3), [&] { return moved_; });
    moved_ = false;
}

bool Freshness::has_reached(const LogPoint& point) const {
    const std::scoped_lock lock(mutex_);
    return point.partition_count() <= std::ssize(partitions_) && has_applied(point);
}

bool Freshness::has_applied(const LogPoint& point) const {
    for (Partition partition = 0; const auto& progress : partitions_) {
        if (!progress.inherited ||
            progress.applied < std::max({*progress.inherited, progress.expected, point.at(partition++)}))
            return false;
    }
    return !database_down_;
}

}  // namespace posada
