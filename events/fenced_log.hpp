#pragma once

#include "events/fence.hpp"

namespace posada {

struct StoredRecord {
    Offset offset;
    Record record;
    /// True for an offset that the log passes over, such as the marker that ends somebody's Kafka transaction.
    bool is_gap = false;
};

/// A connection to one partition of a plain log, which accepts appends from any writer.
class RecordChannel {
public:
    virtual ~RecordChannel() = default;

    /// Appends the records and returns the offset of the first. It fails unless they were stored contiguously. After a
    /// failure, any of them may have been stored, or may still be stored later.
    virtual Result<Offset> append(std::span<const Record> records) = 0;
    /// The offset that the next record would get.
    virtual Result<Offset> end() = 0;
    /// Returns up to `max` records starting at `from`. It waits up to `timeout` for the first record.
    virtual Result<std::vector<StoredRecord>> fetch(Offset from, std::size_t max,
                                                    std::chrono::milliseconds timeout) = 0;
};

using ChannelFactory = std::function<std::unique_ptr<RecordChannel>(Partition)>;

/// Builds an EventLog on a plain log such as Kafka, by recording ownership in the log itself. See Fence.
class FencedLog final : public EventLog {
public:
    FencedLog(int partitions, ChannelFactory connect, std::function<std::int64_t()> random_token)
        : partitions_(partitions), connect_(std::move(connect)), random_token_(std::move(random_token)) {}

    [[nodiscard]] int partitions() const override { return partitions_; }
    std::unique_ptr<LogReader> reader(Partition partition, Bookmark from) override;
    Result<std::unique_ptr<Appender>> take(Partition partition, Bookmark from, const EntryHandler& replay) override;

private:
    int partitions_;
    ChannelFactory connect_;
    std::function<std::int64_t()> random_token_;
};

}  // namespace posada
