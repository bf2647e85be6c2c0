#pragma once

#include "commands/writer/partition_state.hpp"

namespace posada::commands {

/// Moves a writer's finished stays to the archive, and fetches back those that a command or an event is about. So the
/// writer's memory does not grow with history, and the deciders still see plain state.
class Archivist {
public:
    /// Without an archive, every stay is kept in memory. `least` finished stays are worth a write.
    Archivist(Partition partition, StayArchive* archive, std::size_t least)
        : partition_(partition), archive_(archive), least_(least) {}

    /// Brings those of the reservations that are archived into the state. It fails with `not_found` if the archive has
    /// lost what the state relies on, even if no reservation is named.
    Result<> fetch(PartitionState& loaded, const std::vector<Uuid>& ids) const;

    /// Starts to store finished stays, if there are enough. Every event in the state must be in the log.
    void start(const PartitionState& loaded, const std::function<std::uint64_t()>& random);
    /// Once the stays are stored, drops them from the state, and returns their ids. It fails like `fetch`.
    Result<std::vector<Uuid>> finish(PartitionState& loaded, std::chrono::seconds wait);
    [[nodiscard]] bool is_storing() const { return stored_.valid(); }
    /// Call it when the state is replaced.
    void forget();

private:
    [[nodiscard]] ArchiveMark mark_of(const PartitionState& loaded) const {
        return {.partition = partition_, .position = loaded.position, .receipt = loaded.archived};
    }

    Partition partition_;
    StayArchive* archive_;
    std::size_t least_;
    std::size_t next_part_ = 0;
    Instant resting_until_;
    // The write that is under way.
    std::vector<ArchivedStay> leaving_;
    Receipt receipt_ = 0;
    std::future<Result<>> stored_;
};

}  // namespace posada::commands
