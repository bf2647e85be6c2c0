#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <span>

#include "domain/position.hpp"
#include "domain/problem.hpp"

namespace posada {

/// A record's index in its partition. On Kafka it differs from the position, because it also counts claims and the void
/// records that the Fence discards.
using Offset = Ordinal<struct OffsetKind, std::int64_t>;

/// Identifies a writer's ownership of a partition. A claim with a higher epoch replaces the current one.
struct Claim {
    std::int64_t epoch = 0;
    std::int64_t token = 0;

    bool operator==(const Claim&) const = default;
};

/// A reader's place in a partition, which is always between two commands. The default is the start of the partition.
struct Bookmark {
    /// The position of the next event to read.
    Position position;
    Offset offset;
    Claim claim;

    /// In a log that stores nothing but events, such as the embedded one, an offset equals its position.
    static Bookmark in_plain_log(Position position) { return {.position = position, .offset = Offset(position.value)}; }

    static Parsed<Bookmark> parse(std::string_view text);
    static TextShape shape() { return {}; }
    [[nodiscard]] std::string text() const;

    bool operator==(const Bookmark&) const = default;
};

struct Event;

/// An encoded event in the log.
struct Entry {
    /// Set by the log.
    Position position;
    /// How many more events of the same command follow.
    int remaining = 0;
    std::string body;
    /// The decoded `body`, if it is already available. It is not stored in the log.
    std::shared_ptr<const Event> decoded;

    bool operator==(const Entry&) const = default;
};

/// Reads one partition in order. After a failure, create a new reader from the last bookmark that was used.
class LogReader {
public:
    virtual ~LogReader() = default;

    /// Returns about `max` further events, in whole commands only. It waits up to `timeout` for the first event.
    virtual Result<std::vector<Entry>> read(std::size_t max, std::chrono::milliseconds timeout) = 0;
    /// The place just after the last event that `read` returned.
    [[nodiscard]] virtual Bookmark bookmark() const = 0;
    /// `reached` is how far the reader has read, and `end` is the partition's current end. The difference is the lag.
    [[nodiscard]] virtual Offset reached() const = 0;
    virtual Result<Offset> end() = 0;
};

/// Appends to a partition that this writer owns. Any failure ends the ownership, and leaves it unknown whether the
/// entries were appended.
class Appender {
public:
    virtual ~Appender() = default;

    /// On success the entries are durable, and every reader will see them.
    virtual Result<> append(std::span<const Entry> entries) = 0;
    /// Succeeds if no other writer had taken the partition by the time of the call.
    virtual Result<> confirm() = 0;
    /// The end of the partition.
    [[nodiscard]] virtual Bookmark bookmark() const = 0;
};

using EntryHandler = std::function<Result<>(const Entry&)>;

/// The event log, which is the source of truth. Every implementation passes tests/infra/event_log_test.cpp.
class EventLog {
public:
    virtual ~EventLog() = default;

    [[nodiscard]] virtual int partitions() const = 0;
    /// Whether the events are in the table `log.events`, in the same database as the read models.
    [[nodiscard]] virtual bool is_embedded() const { return false; }
    virtual std::unique_ptr<LogReader> reader(Partition partition, Bookmark from) = 0;
    /// Takes the partition over from its current writer, and calls `replay` for each event from `from` to the end.
    virtual Result<std::unique_ptr<Appender>> take(Partition partition, Bookmark from, const EntryHandler& replay) = 0;
};

/// Calls `handle` for each event from the reader's bookmark to the current end of its partition.
Result<> read_to_end(LogReader& reader, const EntryHandler& handle);

}  // namespace posada
