#pragma once

#include "events/fenced_log.hpp"

namespace posada::test {

/// A one-partition log in memory, behind the real fence, with fault injection. It is for single-threaded tests.
class MemoryLog {
public:
    enum class Fault : std::uint8_t { none, lose_records, lose_acknowledgement };

    std::vector<Record> records;
    /// The fault to inject into the next append.
    Fault next_fault = Fault::none;

    FencedLog log{1, [this](Partition) { return std::make_unique<Channel>(*this); },
                  [token = 0]() mutable { return ++token; }};

private:
    class Channel final : public RecordChannel {
    public:
        explicit Channel(MemoryLog& owner) : owner_(owner) {}

        Result<Offset> append(std::span<const Record> more) override {
            const Offset first(std::ssize(owner_.records));
            const auto fault = std::exchange(owner_.next_fault, Fault::none);
            if (fault != Fault::lose_records) owner_.records.insert(owner_.records.end(), more.begin(), more.end());
            if (fault != Fault::none) return refuse(Code::unavailable, "timed out");
            return first;
        }

        Result<Offset> end() override { return Offset(std::ssize(owner_.records)); }

        Result<std::vector<StoredRecord>> fetch(Offset from, std::size_t max,
                                                std::chrono::milliseconds /*timeout*/) override {
            std::vector<StoredRecord> found;
            for (auto offset = from; offset < std::ssize(owner_.records) && found.size() < max; ++offset) {
                found.push_back({.offset = offset, .record = owner_.records[offset.value]});
            }
            return found;
        }

    private:
        MemoryLog& owner_;
    };
};

}  // namespace posada::test
