#include "cli/log/transfer.hpp"

#include <deque>
#include <set>

#include "cli/progress_bar.hpp"
#include "events/codec.hpp"

namespace posada::cli {
namespace {

constexpr std::size_t bytes_per_append = std::size_t{512} << 10U;

/// Reads a partition, one command at a time.
class CommandStream {
public:
    explicit CommandStream(Batches batches) : batches_(std::move(batches)) {}

    /// Returns the next command's events, or an empty list at the end.
    Result<std::vector<Entry>> next() {
        if (waiting_.empty() && batches_) {
            std::ranges::move(TRY(batches_()), std::back_inserter(waiting_));
            if (waiting_.empty()) batches_ = nullptr;
        }
        std::vector<Entry> command;
        while (!waiting_.empty() && (command.empty() || command.back().remaining > 0)) {
            command.push_back(std::move(waiting_.front()));
            waiting_.pop_front();
        }
        return command;
    }

private:
    Batches batches_;
    std::deque<Entry> waiting_;
};

Result<std::vector<CommandStream>> streams_of(LogStore& store) {
    std::vector<CommandStream> streams;
    streams.reserve(store.partitions());
    for (Partition partition = 0; partition < store.partitions(); ++partition) {
        streams.emplace_back(TRY(store.read(partition)));
    }
    return streams;
}

Result<> keep_partitions(LogStore& source, const std::function<Result<>(CommandEvents)>& handle) {
    // Copy the catalogue's partition last, so that no lodging is copied without its spot while a server is running.
    for (Partition partition = source.partitions() - 1; partition >= 0; --partition) {
        CommandStream stream(TRY(source.read(partition)));
        while (true) {
            CommandEvents command{.from = partition, .to = partition};
            command.entries = TRY(stream.next());
            if (command.entries.empty()) break;
            command.from_position = command.entries.front().position;
            TRY(handle(std::move(command)));
        }
    }
    return {};
}

Result<> merge_partitions(LogStore& source, int partitions, const std::function<Result<>(CommandEvents)>& handle) {
    auto streams = TRY(streams_of(source));
    std::vector<CommandEvents> heads(streams.size());
    std::set<std::pair<Instant, Partition>> by_time;
    const auto refill = [&](Partition from) -> Result<> {
        auto entries = TRY(streams[from].next());
        if (entries.empty()) return {};
        const auto position = entries.front().position;
        const auto event = decode(entries.front().body);
        if (!event) {
            return refuse(Code::unavailable,
                          fmt::format("event {}:{} cannot be read: {}", from, position, event.error().detail));
        }
        heads[from] = {.from = from,
                       .from_position = position,
                       .to = partition_of(subject_of(event->fact).shard(), partitions),
                       .entries = std::move(entries)};
        by_time.emplace(event->recorded, from);
        return {};
    };
    for (Partition from = 0; from < source.partitions(); ++from) TRY(refill(from));

    std::vector<Position> next(partitions);
    while (!by_time.empty()) {
        const auto from = by_time.extract(by_time.begin()).value().second;
        for (auto& entry : heads[from].entries) entry.position = next[heads[from].to]++;
        TRY(handle(std::move(heads[from])));
        TRY(refill(from));
    }
    return {};
}

/// Batches commands into appends of about `bytes_per_append`.
class Loader {
public:
    explicit Loader(LogStore& target) : target_(target), loads_(target.partitions()) {}

    Result<> add(CommandEvents command) {
        auto& load = loads_[command.to];
        for (auto& entry : command.entries) {
            load.bytes += entry.body.size();
            load.entries.push_back(std::move(entry));
        }
        return load.bytes < bytes_per_append ? Result<>{} : send(command.to);
    }

    Result<> send(Partition partition) {
        const auto load = std::exchange(loads_[partition], {});
        return load.entries.empty() ? Result<>{} : target_.append(partition, load.entries);
    }

private:
    struct Load {
        std::vector<Entry> entries;
        std::size_t bytes = 0;
    };

    LogStore& target_;
    std::vector<Load> loads_;
};

}  // namespace

Result<> for_each_command(LogStore& source, int partitions, const std::function<Result<>(CommandEvents)>& handle) {
    return partitions == source.partitions() ? keep_partitions(source, handle)
                                             : merge_partitions(source, partitions, handle);
}

Result<Tally> reconcile(LogStore& source, LogStore& target, std::string_view target_name, IfLacking if_lacking) {
    const auto differs = [&](Partition partition, const Entry& entry) {
        return refuse(Code::precondition_failed,
                      fmt::format("{} holds an event at {}:{} that does not belong there; remove it, or copy to "
                                  "another place",
                                  target_name, partition, entry.position));
    };
    auto present = TRY(streams_of(target));
    Loader loader(target);
    Tally tally;
    ProgressBar bar(if_lacking == IfLacking::append ? "Copying" : "Verifying");
    TRY(for_each_command(source, target.partitions(), [&](CommandEvents command) -> Result<> {
        if (tally.total() % 1024 == 0) bar.update(tally.total(), 0);
        const auto there = TRY(present[command.to].next());
        if (!there.empty() && there != command.entries) return differs(command.to, there.front());
        (there.empty() ? tally.lacking : tally.found) += std::ssize(command.entries);
        return there.empty() && if_lacking == IfLacking::append ? loader.add(std::move(command)) : Result<>{};
    }));
    for (Partition partition = 0; partition < target.partitions(); ++partition) {
        if (const auto more = TRY(present[partition].next()); !more.empty()) return differs(partition, more.front());
        TRY(loader.send(partition));
    }
    return tally;
}

}  // namespace posada::cli
