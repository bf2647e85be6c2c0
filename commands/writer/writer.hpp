#pragma once

#include "commands/command.hpp"
#include "commands/writer/archivist.hpp"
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

/// Receives notifications from a writer. They run on the writer's thread, before any caller gets its result.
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
    /// If it is null, every `take` replays the whole partition.
    SnapshotStore* snapshots = nullptr;
    /// The minimum number of events between two snapshots.
    std::int64_t snapshot_interval = 10'000;
    /// How many reservations are packed between two batches. It must be more than a batch can add.
    std::size_t snapshot_slice = 4096;
    /// If it is null, finished stays stay in memory.
    StayArchive* archive = nullptr;
    /// How many finished stays are worth a write to the archive.
    std::size_t archive_batch = 1000;
    /// A command that would write a larger event is refused, since a failed append costs the writer its partition.
    std::size_t max_event_bytes = std::numeric_limits<std::size_t>::max();
};

/// The one writer of a partition. It has no thread, lock or clock of its own, so a test can drive it step by step.
class Writer {
public:
    static constexpr std::string_view halted_reason = "The partition's writer has halted on an internal error.";

    Writer(Partition partition, WriterDependencies dependencies)
        : partition_(partition),
          dependencies_(std::move(dependencies)),
          archivist_(partition, dependencies_.archive, dependencies_.archive_batch) {}

    /// Loads the partition's state from a snapshot and the log, and claims it. It aborts when `cancelled` returns true.
    Result<> take(const std::function<bool()>& cancelled = [] { return false; });
    /// Whether a broken invariant has halted the writer. A halted writer never writes or takes the partition again,
    /// since its state cannot be trusted.
    [[nodiscard]] bool has_halted() const { return halted_; }
    [[nodiscard]] bool owns() const { return appender_ != nullptr; }

    /// Expires the reservations that are due, decides the commands in order, and appends their events as one batch.
    /// Only then does it return an outcome for each command. If the log does not confirm, it gives up the partition.
    std::vector<Result<CommandResult>> run(std::span<const CommandRequest> requests);

    /// When `run` will next have something to expire.
    [[nodiscard]] std::optional<Instant> next_deadline() const;

    /// Does a little of the work that is done between batches: archiving finished stays, and saving a snapshot.
    void tidy();
    /// True while `tidy` has more to do.
    [[nodiscard]] bool is_tidying() const { return is_saving() || archivist_.is_storing(); }

    /// Gives up the partition and frees the state. It first saves a snapshot if the last one is far behind.
    void retire();

private:
    struct Batch {
        Instant now;
        std::vector<Entry> entries;
        std::vector<Uuid> stale_topics;
        /// True if the archive could not be asked for the stays that the batch is about.
        bool lacks_archive = false;
    };

    void load_state();
    Result<> replay(const std::vector<Event>& events);
    /// The reservations that are not in memory.
    [[nodiscard]] std::vector<Uuid> absent(std::vector<Uuid> reservations) const;
    Result<> fetch_stays(std::span<const CommandRequest> requests);
    Result<> archive_stays(std::chrono::seconds wait);
    /// Gives up the partition, and the state if that cannot be used again.
    void fail(const Problem& problem, bool drops_state);
    void drop_state();
    void expire_due(Batch& batch);
    Result<CommandResult> execute(const CommandRequest& request, Batch& batch);
    Decision decide_if_matching(const CommandRequest& request, Instant now) const;
    Result<> check_writable(const Fact& fact) const;
    void record(const CommandRequest& request, const std::vector<Fact>& facts, Batch& batch);
    /// The details of the fact's lodging, or null if the fact has no lodging or the state does not have it.
    [[nodiscard]] std::shared_ptr<const LodgingDetails> lodging_details_for(const Fact& fact) const;
    Result<> commit(Batch& batch);
    Result<> halt_if_position_differs();
    void halt(std::string_view what_is_broken);
    [[nodiscard]] bool snapshot_is_behind_by(std::int64_t events) const;
    [[nodiscard]] bool is_saving() const { return draft_ && !draft_->is_whole(); }
    void save_snapshot_part();

    Partition partition_;
    WriterDependencies dependencies_;
    std::unique_ptr<Appender> appender_;
    PartitionState loaded_;
    Archivist archivist_;
    std::optional<SnapshotDraft> draft_;
    /// How many events have been applied, and stays archived, since the last whole snapshot.
    std::int64_t unsaved_ = 0;
    bool halted_ = false;
};

}  // namespace posada::commands
