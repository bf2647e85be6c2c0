#pragma once

#include <condition_variable>
#include <mutex>
#include <span>

#include "domain/position.hpp"
#include "domain/problem.hpp"

namespace posada {

/// Read-your-writes. It knows how far this node has written and how far the read models have got, so a read can wait
/// for the writes that could change its answer, and for no others.
class Freshness {
public:
    static constexpr std::chrono::milliseconds max_read_wait{2000};

    explicit Freshness(int partitions) : partitions_(partitions) {}

    /// Anything before `end` may have been acknowledged, by an earlier owner too.
    void inherited(Partition partition, Position end);
    /// The partition cannot be taken for now; reads go on from what is known.
    void unreachable(Partition partition);
    void written(Partition partition, Position end, std::span<const Uuid> touched);
    /// It goes back when the read models are built anew.
    void applied(Partition partition, Position next);

    /// The last write that touched `topic`: a reservation, a lodging, a spot or `listings`. Without one, the last of
    /// all.
    [[nodiscard]] LogPoint last_write(std::optional<Uuid> topic) const;
    /// Where the log ends, as far as this node knows.
    [[nodiscard]] LogPoint log_end() const;
    /// How far the read models have got.
    [[nodiscard]] LogPoint readable() const;
    /// Waits until the read models have got that far, or else fails: a stale answer is never given.
    Result<> await(const LogPoint& point, std::chrono::milliseconds patience = max_read_wait);
    /// Returns once somebody is waiting for the read models, or after that long.
    void await_demand(std::chrono::milliseconds longest);
    /// Whether the read models hold all that was in the log when this node took its partitions.
    [[nodiscard]] bool warm() const;

private:
    /// Topics that share a slot only wait for each other needlessly.
    static constexpr std::size_t slots = 8192;

    struct Progress {
        std::optional<Position> inherited;
        Position written = 0;
        Position applied = 0;
        std::vector<Position> by_topic = std::vector<Position>(slots);
    };

    [[nodiscard]] bool has_applied(const LogPoint& point) const;

    mutable std::mutex mutex_;
    std::condition_variable advanced_;
    std::condition_variable demanded_;
    /// The furthest that anyone has waited for.
    LogPoint demand_;
    std::vector<Progress> partitions_;
};

}  // namespace posada
