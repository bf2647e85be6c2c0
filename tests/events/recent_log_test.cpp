#include "events/recent_log.hpp"

#include <random>

#include "events/event.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/memory_log.hpp"

namespace posada::test {
namespace {

Result<> ignore_entry(const Entry& /*entry*/) {
    return {};
}

/// The bodies, and whether each still had its decoded event.
struct Followed {
    std::string bodies;
    int from_memory = 0;

    Result<> take(const Entry& entry) {
        bodies += entry.body;
        from_memory += entry.decoded ? 1 : 0;
        return {};
    }
};

std::string bodies_from(EventLog& log, Bookmark from) {
    Followed all;
    ok(read_to_end(*log.reader(0, from), std::bind_front(&Followed::take, &all)));
    return all.bodies;
}

/// A command of up to three events, which may be lost or go unacknowledged. The log itself keeps no decoded event.
Result<> append_by_chance(Appender& writer, MemoryLog& memory, int step, std::mt19937& random) {
    std::vector<Entry> command;
    for (auto remaining = static_cast<int>(random() % 3); remaining >= 0; --remaining) {
        command.push_back({.remaining = remaining,
                           .body = fmt::format("{}.{} ", step, remaining),
                           .decoded = std::make_shared<Event>()});
    }
    if (random() % 10 == 0) memory.next_fault = static_cast<MemoryLog::Fault>(1 + (random() % 2));
    auto outcome = writer.append(command);
    for (auto& record : memory.records) {
        if (record.entry) record.entry->decoded.reset();
    }
    return outcome;
}

}  // namespace

TEST_CASE("events read from memory are those of the log, with bookmarks that hold there, through faults and rivals") {
    int from_memory = 0;
    int from_log = 0;
    for (unsigned seed = 1; seed <= 200; ++seed) {
        CAPTURE(seed);
        std::mt19937 random(seed);
        MemoryLog memory;
        const auto recent = with_recent_events_in_memory(std::make_unique<FencedLog>(memory.log));
        std::array<std::unique_ptr<Appender>, 2> writers;
        const auto reader = recent->reader(0, {});
        Followed followed;

        for (int step = 0; step < 40; ++step) {
            const bool rival = random() % 6 == 0;
            auto& writer = writers.at(rival ? 1 : 0);
            if (!writer) writer = ok((rival ? memory.log : *recent).take(0, {}, ignore_entry));
            if (!append_by_chance(*writer, memory, step, random)) writer.reset();

            for (auto reads = random() % 4; reads > 0; --reads) {
                for (const auto& entry : ok(reader->read(1 + (random() % 4), {}))) ok(followed.take(entry));
                REQUIRE(followed.bodies + bodies_from(memory.log, reader->bookmark()) == bodies_from(memory.log, {}));
            }
        }
        ok(read_to_end(*reader, std::bind_front(&Followed::take, &followed)));
        REQUIRE(followed.bodies == bodies_from(memory.log, {}));
        from_memory += followed.from_memory;
        from_log += static_cast<int>(reader->bookmark().position.value) - followed.from_memory;
    }
    CHECK(from_memory > 2000);
    CHECK(from_log > 2000);
}

}  // namespace posada::test
