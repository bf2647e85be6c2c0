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
    /// With no `touched`, it counts as touching everything.
    void written(Partition partition, Position end, std::span<const Uuid> touched);
    /// The partition's writer, on another node, has got this far. Reads wait for its first report only.
    void heard_of(Partition partition, Position end);
    /// No writer here can say where the partition ends; reads go on from what is known.
    void unreachable(Partition partition);
    /// The log is known to have reached that point, so read models that are short of it are still filling.
    void expect(const LogPoint& point);
    /// This node's own projection has got there, which queries may not see yet.
    void projected(Partition partition, Position next);
    /// Queries see that far. It goes back when the read models are built anew, and reads then wait for them to refill.
    void applied(Partition partition, Position next);
    /// While the database cannot be reached, nothing is known, and reads fail without waiting.
    void set_database_down(bool down);

    /// The last write that touched `topic`: a reservation, a lodging, a spot or `listings`. Without one, the last of
    /// all.
    [[nodiscard]] LogPoint last_write(std::optional<Uuid> topic) const;
    /// Where the log ends, as far as this node knows.
    [[nodiscard]] LogPoint log_end() const;
    /// How far the read models have got.
    [[nodiscard]] LogPoint readable() const;
    /// Waits until the read models have got that far, or else fails: a stale answer is never given.
    Result<> await(const LogPoint& point, std::chrono::milliseconds timeout = max_read_wait);
    /// Returns once somebody is waiting for the read models, or after that long.
    void await_demand(std::chrono::milliseconds longest);
    /// Returns once the read models are worth a look: they have moved, or somebody waits, or that long has passed.
    void await_news(std::chrono::milliseconds longest);
    [[nodiscard]] bool has_reached(const LogPoint& point) const;
    /// Whether the read models hold all that was in the log when this node started or took its partitions.
    [[nodiscard]] bool is_caught_up() const { return has_reached({}); }

private:
    /// Topics that share a slot only wait for each other needlessly.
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
    /// The furthest that anyone has waited for.
    LogPoint demand_;
    bool moved_ = false;
    bool database_down_ = false;
    std::vector<Progress> partitions_;
};

}  // namespace posada
