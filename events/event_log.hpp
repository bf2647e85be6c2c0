#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <span>

#include "domain/position.hpp"
#include "domain/problem.hpp"

namespace posada {

/// A record's place in its partition. On Kafka it differs from the position, by counting claims and void records.
using Offset = Ordinal<struct OffsetKind, std::int64_t>;

/// A writer's title to a partition.
struct Claim {
    std::int64_t epoch = 0;
    std::int64_t token = 0;

    bool operator==(const Claim&) const = default;
};

/// Where a reader stands, always between two commands. The default is the start of the partition.
struct Bookmark {
    /// The next event.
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
    /// What `body` decodes to, if somebody has it at hand. It is not stored.
    std::shared_ptr<const Event> decoded;

    bool operator==(const Entry&) const = default;
};

/// Follows one partition. After a failure, make a new one from the last bookmark that was used.
class LogReader {
public:
    virtual ~LogReader() = default;

    /// The next events: about `max` of them, and whole commands only. It waits up to `timeout` for the first.
    virtual Result<std::vector<Entry>> read(std::size_t max, std::chrono::milliseconds timeout) = 0;
    /// Just after what `read` has returned.
    [[nodiscard]] virtual Bookmark bookmark() const = 0;
    /// How far it has read, and where the partition ends now. Their difference is its lag.
    [[nodiscard]] virtual Offset reached() const = 0;
    virtual Result<Offset> end() = 0;
};

/// The ownership of one partition. Any failure ends it, and leaves in doubt whether the entries were appended.
class Appender {
public:
    virtual ~Appender() = default;

    /// On success the entries are durable, and every reader will see them.
    virtual Result<> append(std::span<const Entry> entries) = 0;
    /// Succeeds if nobody had taken the partition when this was called.
    virtual Result<> confirm() = 0;
    /// The end of the partition.
    [[nodiscard]] virtual Bookmark bookmark() const = 0;
};

using EntryHandler = std::function<Result<>(const Entry&)>;

/// The source of truth. Its implementations pass one suite, tests/infra/event_log_test.cpp.
class EventLog {
public:
    virtual ~EventLog() = default;

    [[nodiscard]] virtual int partitions() const = 0;
    /// Whether SQL finds its events in `log.events`, beside the read models.
    [[nodiscard]] virtual bool is_embedded() const { return false; }
    virtual std::unique_ptr<LogReader> reader(Partition partition, Bookmark from) = 0;
    /// Takes the partition from whoever has it, after handing `replay` each event from `from` to the end.
    virtual Result<std::unique_ptr<Appender>> take(Partition partition, Bookmark from, const EntryHandler& replay) = 0;
};

/// Hands `handle` each event from where the reader stands to where its partition ends now.
Result<> read_to_end(LogReader& reader, const EntryHandler& handle);

}  // namespace posada
