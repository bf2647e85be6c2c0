#include "infra/log/guarded_topic.hpp"

#include <algorithm>

namespace posada {
namespace {

/// How long a check of the partition stays valid while a channel is in use.
constexpr std::chrono::milliseconds recognition_lasts{250};

class GuardedChannel final : public RecordChannel {
public:
    GuardedChannel(const KafkaTarget& target, Partition partition, std::optional<FirstClaim> first,
                   std::shared_ptr<LogMonitor> monitor, Bookmark from)
        : channel_(kafka_channel(target, partition)),
          name_(name_of_partition(target, partition)),
          partition_(partition),
          first_(first),
          monitor_(std::move(monitor)),
          fence_(from) {}

    Result<Offset> append(std::span<const Record> records) override {
        TRY(recognise_if_due());
        const auto offset = TRY(channel_->append(records));
        // The topic may have been replaced while a slow append was in flight.
        TRY(recognise_if_due());
        return offset;
    }

    Result<Offset> end() override {
        TRY(recognise_if_due());
        return channel_->end();
    }

    Result<std::vector<StoredRecord>> fetch(Offset from, std::size_t max, std::chrono::milliseconds timeout) override {
        if (!recognised_at_) TRY(recognise());
        auto records = channel_->fetch(from, max, timeout);
        // A record under the current claim carries that claim's random token, so only a record with another claim can
        // come from a different topic.
        const auto is_new = [&](const StoredRecord& each) { return each.record.claim != fence_.bookmark().claim; };
        if (!records || std::ranges::any_of(*records, is_new)) {
            TRY(recognise());
        } else if (!records->empty()) {
            TRY(recognise_if_due());
        }
        if (records) TRY(follow(*records));
        return records;
    }

private:
    Result<> recognise() {
        const auto furthest = monitor_->furthest(partition_);
        TRY(recognise_again(*channel_, name_, first_, std::max(furthest.offset, fence_.next_offset())));
        recognised_at_ = std::chrono::steady_clock::now();
        return {};
    }

    Result<> recognise_if_due() {
        const bool holds = recognised_at_ && std::chrono::steady_clock::now() - *recognised_at_ < recognition_lasts;
        return holds ? Result<>{} : recognise();
    }

    /// Checks that the records pass through the furthest known bookmark. This detects a partition that lost its tail
    /// and has grown again, which a check of its length would miss.
    Result<> follow(std::span<const StoredRecord> records) {
        const auto landmark = monitor_->furthest(partition_);
        std::vector<Entry> counted;
        for (const auto& [offset, record, is_gap] : records) {
            if (record.claim.epoch == closing_epoch) {
                return refuse(Code::unavailable, name_ + " was closed by `posada log copy`; start on the new log");
            }
            const auto before = fence_.bookmark();
            Record bodiless{.claim = record.claim};
            if (record.entry)
                bodiless.entry = {.position = record.entry->position, .remaining = record.entry->remaining};
            fence_.accept(offset, std::move(bodiless), counted);

            const bool passes = before.offset < landmark.offset && landmark.offset <= fence_.next_offset();
            const bool lacks_its_claim = record.entry && record.claim.epoch > before.claim.epoch;
            if (lacks_its_claim || (passes && fence_.bookmark() != landmark)) {
                return unsound_log(name_,
                                   fmt::format("lost records before {}, and has others in their place", offset + 1));
            }
        }
        monitor_->reached(partition_, fence_.bookmark());
        return {};
    }

    std::unique_ptr<TopicChannel> channel_;
    std::string name_;
    Partition partition_;
    std::optional<FirstClaim> first_;
    std::shared_ptr<LogMonitor> monitor_;
    Fence fence_;
    std::optional<std::chrono::steady_clock::time_point> recognised_at_;
};

class GuardedTopic final : public EventLog {
public:
    GuardedTopic(KafkaTarget target, std::vector<std::optional<FirstClaim>> first_claims,
                 std::shared_ptr<LogMonitor> monitor)
        : target_(std::move(target)), first_claims_(std::move(first_claims)), monitor_(std::move(monitor)) {}

    [[nodiscard]] int partitions() const override { return static_cast<int>(first_claims_.size()); }

    std::unique_ptr<LogReader> reader(Partition partition, Bookmark from) override {
        return starting_at(from).reader(partition, from);
    }

    Result<std::unique_ptr<Appender>> take(Partition partition, Bookmark from, const EntryHandler& replay) override {
        return starting_at(from).take(partition, from, replay);
    }

private:
    /// Builds a log for one starting bookmark. A channel needs that bookmark, but its factory gets only the partition.
    [[nodiscard]] FencedLog starting_at(Bookmark from) const {
        const auto connect = [this, from](Partition partition) {
            return std::make_unique<GuardedChannel>(target_, partition, first_claims_.at(partition), monitor_, from);
        };
        return {partitions(), connect, random_claim_token};
    }

    KafkaTarget target_;
    std::vector<std::optional<FirstClaim>> first_claims_;
    std::shared_ptr<LogMonitor> monitor_;
};

}  // namespace

std::unique_ptr<EventLog> guarded_topic(KafkaTarget target, std::vector<std::optional<FirstClaim>> first_claims,
                                        std::shared_ptr<LogMonitor> monitor) {
    return std::make_unique<GuardedTopic>(std::move(target), std::move(first_claims), std::move(monitor));
}

}  // namespace posada
