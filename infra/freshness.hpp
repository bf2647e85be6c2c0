#pragma once

#include <condition_variable>
#include <mutex>
#include <span>

#include "domain/position.hpp"
#include "domain/problem.hpp"

namespace posada {

/// Provides read-your-writes consistency. It tracks how far this node has written and how far the read models have got,
/// so that a read waits only for the writes that could change its response.
class Freshness {
public:
    static constexpr std::chrono::milliseconds max_read_wait{2000};

    explicit Freshness(int partitions) : partitions_(partitions) {}

    /// Records where the partition ended when this node took it. Any write before `end` may have been acknowledged,
    /// possibly by an earlier owner, so every read waits for it.
    void inherited(Partition partition, Position end);
    /// Records a write up to `end`, and the topics that it touched. If `touched` is empty, it touches every topic.
    void written(Partition partition, Position end, std::span<const Uuid> touched);
    /// Records how far the partition's writer on another node has got. Reads wait only for the first such report.
    void peer_reported(Partition partition, Position end);
    /// Records that no writer here can find the end of the partition. Reads continue with what is already known.
    void unreachable(Partition partition);
    /// Records that the log is known to have reached that point. Read models that are behind it are still catching up.
    void expect(const LogPoint& point);
    /// Records that this node's own projection has reached `next`. Queries may not see that far yet.
    void projected(Partition partition, Position next);
    /// Records that queries can see up to `next`. The position moves back when the read models are rebuilt, and reads
    /// then wait for them to catch up.
    void applied(Partition partition, Position next);
    /// While the database is down, the read models' progress is unknown, so reads fail without waiting.
    void set_database_down(bool down);

    /// The end of the last write that touched `topic`, which is a reservation, a lodging, a spot or `listings`. Without
    /// a topic, it is the end of the last write of any kind.
    [[nodiscard]] LogPoint last_write(std::optional<Uuid> topic) const;
    /// Where the log ends, as far as this node knows.
    [[nodiscard]] LogPoint log_end() const;
    /// How far the read models have got.
    [[nodiscard]] LogPoint readable() const;
    /// Waits until the read models have reached `point`. It fails on timeout, so a stale response is never sent.
    Result<> await(const LogPoint& point, std::chrono::milliseconds timeout = max_read_wait);
    /// Blocks until a read is waiting for the read models, or until `longest` has passed. If more has been written
    /// already, the node is so busy that some read is always waiting, and it blocks for at least half of `longest`.
    void await_demand(std::chrono::milliseconds longest);
    /// Blocks until the read models have moved, a read is waiting, or `longest` has passed.
    void await_progress(std::chrono::milliseconds longest);
    [[nodiscard]] bool has_reached(const LogPoint& point) const;
    /// Whether the read models hold all that was in the log when this node started or took its partitions.
    [[nodiscard]] bool is_caught_up() const { return has_reached({}); }

private:
    /// Topics are hashed into this many slots. A collision only makes a read wait needlessly.
    static constexpr std::size_t slots = 8192;

    struct Progress {
        std::optional<Position> inherited;
        Position written;
        /// The last write that may have touched any topic.
        Position last_write_to_all;
        std::optional<Position> heard;
        Position expected;
        Position applied;
        std::vector<Position> by_topic = std::vector<Position>(slots);

        void apply(Position next);
    };

    [[nodiscard]] bool has_applied(const LogPoint& point) const;

    mutable std::mutex mutex_;
    std::condition_variable advanced_;
    std::condition_variable demanded_;
    /// The furthest point that any read has waited for.
    LogPoint demand_;
    bool moved_ = false;
    bool database_down_ = false;
    std::vector<Progress> partitions_;
};

}  // namespace posada
