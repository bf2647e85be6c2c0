#pragma once

#include "commands/command.hpp"
#include "commands/writer/snapshot.hpp"
#include "events/snapshot_store.hpp"

namespace posada::commands {

/// A batch that has become durable.
struct Commit {
    Partition partition = 0;
    Position end;
    std::size_t events = 0;
    std::chrono::microseconds append_time{};
    /// See `add_stale_topics`.
    std::vector<Uuid> stale_topics;
};

/// Told what a writer does, on the writer's thread and before any caller is answered.
class WriterObserver {
public:
    virtual ~WriterObserver() = default;
    virtual void took(Partition partition, Position end) = 0;
    virtual void committed(const Commit& commit) = 0;
    virtual void failed(Partition partition, const Problem& problem) = 0;
};

struct WriterDependencies {
    EventLog& log;
    WriterObserver& observer;
    Clock clock;
    std::function<std::uint64_t()> random;
    /// Null: every take replays the whole partition.
    SnapshotStore* snapshots = nullptr;
    /// The fewest events between two snapshots.
    std::int64_t snapshot_interval = 10'000;
    /// How many reservations are packed between two batches. It must be more than a batch can add.
    std::size_t snapshot_slice = 4096;
};

/// The one writer of a partition. It has no thread, lock or clock of its own, so a test can drive it step by step.
class Writer {
public:
    static constexpr std::string_view halted_reason = "The partition's writer has halted on an internal error.";

    Writer(Partition partition, WriterDependencies dependencies)
        : partition_(partition), dependencies_(std::move(dependencies)) {}

    /// Loads the partition's state from a snapshot and the log, and claims it. It gives up once `cancelled` says so.
    Result<> take(const std::function<bool()>& cancelled = [] { return false; });
    /// After a broken invariant it writes nothing and takes nothing any more, since its state cannot be trusted.
    [[nodiscard]] bool has_halted() const { return halted_; }
    [[nodiscard]] bool owns() const { return appender_ != nullptr; }

    /// Expires what is due, decides the orders one after another, appends their events as one batch, and only then
    /// returns an outcome for each. If anything is in doubt it gives the partition up.
    std::vector<Result<CommandResult>> run(std::span<const CommandRequest> requests);

    /// When `run` will next have something to expire.
    [[nodiscard]] std::optional<Instant> next_deadline() const;

    /// Saves a part of the snapshot that is under way, or starts one, if the store has room. A snapshot costs as much
    /// as the state is large, so the larger that is, the more events lie between two.
    void snapshot_if_due();
    [[nodiscard]] bool is_making_snapshot() const { return draft_.has_value(); }
    /// Gives the partition up, leaves a snapshot if there is much that the last one lacks, and frees the state.
    void retire();

private:
    struct Batch {
        Instant now;
        std::vector<Entry> entries;
        std::vector<Uuid> stale_topics;
    };

    void expire_due(Batch& batch);
    Result<CommandResult> execute(const CommandRequest& request, Batch& batch);
    Decision decide_if_matching(const CommandRequest& request, Instant now) const;
    void record(const CommandRequest& request, const std::vector<Fact>& facts, Batch& batch);
    /// Null if the fact is about no lodging that the state has.
    [[nodiscard]] std::shared_ptr<const LodgingDetails> lodging_details_for(const Fact& fact) const;
    Result<> commit(Batch& batch);
    Result<> halt_unless_level_with_log();
    void halt(std::string_view what_is_broken);
    [[nodiscard]] bool lacks_snapshot_of(std::int64_t events) const;
    void save_snapshot_part();

    Partition partition_;
    WriterDependencies dependencies_;
    std::unique_ptr<Appender> appender_;
    PartitionState loaded_;
    std::optional<SnapshotDraft> draft_;
    Position snapshot_at_;
    bool halted_ = false;
};

}  // namespace posada::commands
