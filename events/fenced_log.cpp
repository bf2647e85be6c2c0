#include "events/fenced_log.hpp"

#include "events/flaws.hpp"

namespace posada {
namespace {

class FencedReader final : public LogReader {
public:
    FencedReader(std::unique_ptr<RecordChannel> channel, Bookmark from) : channel_(std::move(channel)), fence_(from) {}

    Result<std::vector<Entry>> read(std::size_t max, std::chrono::milliseconds timeout) override {
        std::vector<Entry> counted;
        for (auto& [offset, record, is_gap] : TRY(channel_->fetch(fence_.next_offset(), max, timeout))) {
            if (offset == 0 && (record.entry || record.claim.epoch == 0)) {
                return refuse(Code::unavailable, "the topic does not start with a claim, so it is not Posada's");
            }
            // The first event after a gap shows whether the gap held events.
            if (after_gap_ && fence_.skips_events(record))
                return refuse(Code::unavailable, fmt::format("the topic lacks the records before {}", offset));
            const auto before = counted.size();
            fence_.accept(offset, std::move(record), counted);
            after_gap_ = is_gap || (after_gap_ && counted.size() == before);
        }
        return counted;
    }

    [[nodiscard]] Bookmark bookmark() const override { return fence_.bookmark(); }
    [[nodiscard]] Offset reached() const override { return fence_.next_offset(); }
    Result<Offset> end() override { return channel_->end(); }

private:
    std::unique_ptr<RecordChannel> channel_;
    Fence fence_;
    bool after_gap_ = false;
};

class FencedAppender final : public Appender {
public:
    FencedAppender(std::unique_ptr<RecordChannel> channel, Bookmark end) : channel_(std::move(channel)), end_(end) {}

    Result<> append(std::span<const Entry> entries) override {
        std::vector<Record> records;
        records.reserve(entries.size());
        for (const auto& entry : entries) {
            records.push_back({.claim = end_.claim, .entry = entry});
            records.back().entry->position = end_.position + std::ssize(records) - 1;
        }
        // Stored records may still be void: any record that came in before them could be another writer's claim.
        TRY(expect_offset(TRY(channel_->append(records))));
        end_.position += std::ssize(records);
        end_.offset += std::ssize(records);
        return {};
    }

    Result<> confirm() override { return expect_offset(TRY(channel_->end())); }

    [[nodiscard]] Bookmark bookmark() const override { return end_; }

private:
    [[nodiscard]] Result<> expect_offset(Offset found) const {
        if (found == end_.offset || flawed(Flaw::no_offset_check)) return {};
        return refuse(Code::unavailable, "another writer has appended to the partition");
    }

    std::unique_ptr<RecordChannel> channel_;
    Bookmark end_;
};

}  // namespace

std::unique_ptr<LogReader> FencedLog::reader(Partition partition, Bookmark from) {
    return std::make_unique<FencedReader>(connect_(partition), from);
}

Result<std::unique_ptr<Appender>> FencedLog::take(Partition partition, Bookmark from, const EntryHandler& replay) {
    FencedReader follower(connect_(partition), from);
    TRY(read_to_end(follower, replay));

    auto channel = connect_(partition);
    const Record claim{.claim = {.epoch = follower.bookmark().claim.epoch + 1, .token = random_token_()}};
    TRY(channel->append({&claim, 1}));
    TRY(read_to_end(follower, replay));
    if (follower.bookmark().claim != claim.claim) return refuse(Code::unavailable, "another writer's claim came first");
    return std::make_unique<FencedAppender>(std::move(channel), follower.bookmark());
}

}  // namespace posada
