#pragma once

#include <future>
#include <span>

#include "domain/position.hpp"
#include "domain/problem.hpp"
#include "domain/uuid.hpp"

namespace posada {

/// A finished reservation, packed by its writer.
struct ArchivedStay {
    Uuid id;
    std::string bytes;
};

/// A random number that proves that a write to the archive is still there, and so are all before it. It is 0 before a
/// writer has archived anything.
using Receipt = std::int64_t;

/// Where a writer stands: what it has applied of the log, and what it relies on the archive to hold.
struct ArchiveMark {
    Partition partition = 0;
    Position position;
    Receipt receipt = 0;
};

/// Holds the finished stays that writers have dropped from memory. Like a snapshot it is a cache of the log, which may
/// be lost or go back in time. Both methods then fail with `not_found`, and the writer loads its state afresh.
class StayArchive {
public:
    virtual ~StayArchive() = default;

    /// Stores the stays as they are at the mark's position, under the receipt `next`. A mark without a receipt starts
    /// the partition's archive anew.
    virtual std::future<Result<>> store(ArchiveMark mark, Receipt next, std::vector<ArchivedStay> stays) = 0;
    /// Returns those that were stored, each as it was last stored at or before the mark's position.
    virtual Result<std::vector<ArchivedStay>> find(ArchiveMark mark, const std::vector<Uuid>& ids) = 0;
};

}  // namespace posada
