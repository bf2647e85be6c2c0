#include "commands/writer/writer.hpp"

#include <future>

#include "commands/writer/partition_thread.hpp"
#include "events/codec.hpp"
#include "tests/support/given.hpp"
#include "tests/support/memory_archive.hpp"
#include "tests/support/memory_log.hpp"
#include "tests/support/memory_snapshots.hpp"

namespace posada::test {
namespace {

using namespace commands;

/// A log that has a lodging with one room, and writers for it.
struct WriterBench : WriterObserver {
    WriterBench() {
        NewLodging inn{
            {.description = {{"Quiet"}}, .stars = Count<1, 5>{3}, .address = {{"Calle 1"}}}, nth<SpotId>(1), {"Casa"}};
        inn.images.emplace().push_back({"casa.jpg"});
        inn.room_types.emplace().push_back({.code = {"standard"}, .units = Units{1}, .price = money("100")});
        ok(writer.take());
        ok(run(writer, {.command = RegisterLodging{.id = the_inn, .lodging = inn, .spot_listed = true}}));
    }

    void took(Partition /*partition*/, Position /*end*/) override {}
    void committed(const Commit& commit) override { batch_sizes.push_back(commit.events); }
    void failed(Partition /*partition*/, const Problem& problem) override { failures.push_back(problem.detail); }

    Writer new_writer() {
        return {0, {.log = memory.log, .observer = *this, .clock = [this] { return now; }, .random = [] { return 0; }}};
    }
    WriterDependencies keeping_snapshots_in(SnapshotStore& store, std::size_t slice) {
        return {.log = memory.log,
                .observer = *this,
                .clock = [this] { return now; },
                .random = [] { return 0; },
                .snapshots = &store,
                .snapshot_interval = 2,
                .snapshot_slice = slice};
    }
    static Result<CommandResult> run(Writer& through, const CommandRequest& request) {
        return through.run({&request, 1}).front();
    }

    static CommandRequest keyed(int number, std::uint64_t fingerprint = 1) {
        return {.command = booking_of(number, "06-10", "06-12"),
                .idempotency = {{.key = nth<Uuid>(1), .fingerprint = fingerprint}}};
    }

    MemoryLog memory;
    Instant now = parsed<Instant>("2032-01-15T12:00:00Z");
    std::vector<std::size_t> batch_sizes;
    std::vector<std::string> failures;
    Writer writer = new_writer();
};

Result<CommandResult> submit_to(PartitionThread& thread, const CommandRequest& request, bool forwarded) {
    const auto outcome = std::make_shared<std::promise<Result<CommandResult>>>();
    thread.submit({.request = request,
                   .answer = [outcome](Result<CommandResult> answer) { outcome->set_value(std::move(answer)); },
                   .forwarded = forwarded});
    return outcome->get_future().get();
}

/// Forwards each batch to the next node of a list.
struct NodesInTurn : Forwarder {
    [[nodiscard]] bool reaches(Partition /*partition*/) const override { return true; }
    Outcomes forward(Partition /*partition*/, std::span<const CommandRequest> requests) override {
        return {submit_to(*nodes.at(asked++), requests.front(), true)};
    }

    std::vector<PartitionThread*> nodes;
    std::size_t asked = 0;
};

}  // namespace

TEST_CASE_FIXTURE(WriterBench, "a command that is forwarded during a hand-over reaches the partition's next node") {
    const WriterDependencies dependencies{
        .log = memory.log, .observer = *this, .clock = [this] { return now; }, .random = [] { return 0; }};
    NodesInTurn forwarder;
    PartitionThread former(0, dependencies, forwarder);
    PartitionThread next(0, dependencies, forwarder);
    PartitionThread asked(0, dependencies, forwarder);
    forwarder.nodes = {&former, &next};
    next.hold(true);
    CHECK(verdict(submit_to(asked, keyed(1), false)) == "ok");
    CHECK(forwarder.asked == 2);
}

TEST_CASE_FIXTURE(WriterBench, "commands in one batch see each other, and share one append") {
    const std::vector<CommandRequest> requests{{.command = booking_of(1, "06-10", "06-12")},
                                               {.command = booking_of(2, "06-11", "06-13")},
                                               {.command = booking_of(3, "06-12", "06-13")}};
    const auto outcomes = writer.run(requests);
    CHECK(verdict(outcomes[1]) == "sold_out");
    CHECK(ok(outcomes[2]).position.text() == "0:3");
    CHECK(batch_sizes == std::vector<std::size_t>{1, 2});
}

TEST_CASE_FIXTURE(WriterBench, "after doubt, a repeat with the same key finds out what happened") {
    auto survivor = nth<Uuid>(1);
    SUBCASE("the records were stored") {
        memory.next_fault = MemoryLog::Fault::lose_acknowledgement;
    }
    SUBCASE("the records were lost") {
        memory.next_fault = MemoryLog::Fault::lose_records;
        survivor = nth<Uuid>(2);
    }
    CHECK(verdict(run(writer, keyed(1))) == "outcome_unknown");
    CHECK_FALSE(writer.owns());
    ok(writer.take());
    CHECK(ok(run(writer, keyed(2))).id == survivor);
}

TEST_CASE_FIXTURE(WriterBench, "a refusal is not given if the state it rests on may be lost") {
    memory.next_fault = MemoryLog::Fault::lose_records;
    const std::vector<CommandRequest> requests{{.command = booking_of(1, "06-10", "06-12")},
                                               {.command = booking_of(2, "06-10", "06-12")}};
    CHECK(verdict(writer.run(requests)[1]) == "unavailable");
}

TEST_CASE_FIXTURE(WriterBench, "a writer that has been replaced neither sells nor refuses") {
    ok(run(writer, {.command = booking_of(1, "07-01", "07-02")}));
    auto successor = new_writer();
    ok(successor.take());
    ok(run(successor, {.command = booking_of(2, "06-10", "06-12")}));
    ok(run(successor, {.command = SetStatus{.id = nth<ReservationId>(1), .status = Status::cancelled}}));

    SUBCASE("a room that it thinks is free") {
        CHECK(verdict(run(writer, {.command = booking_of(3, "06-10", "06-12")})) == "outcome_unknown");
        ok(writer.take());
        CHECK(verdict(run(writer, {.command = EraseContact{nth<ReservationId>(3)}})) == "not_found");
    }
    SUBCASE("a room that it thinks is sold") {
        CHECK(verdict(run(writer, {.command = booking_of(3, "07-01", "07-02")})) == "unavailable");
    }
}

TEST_CASE_FIXTURE(WriterBench, "a writer whose state is broken writes nothing more, and says why once") {
    MemorySnapshots snapshots;
    PartitionState broken;
    for (const auto& entry : ok(memory.log.reader(0, {})->read(10, {}))) ok(broken.replay(ok(decode(entry.body))));
    std::string cause;
    SUBCASE("it has a deadline of no reservation") {
        broken.state.deadlines.emplace(now, nth<ReservationId>(77));
        cause = "a deadline belongs to no reservation";
    }
    SUBCASE("it holds more events than the log") {
        ++broken.position;
        cause = "its state holds 2 events, and the log 1";
    }
    snapshots.save(0, SnapshotDraft().next_part(broken, 10));
    Writer halting(0, keeping_snapshots_in(snapshots, 10));
    if (halting.take()) CHECK(verdict(run(halting, keyed(1))) == "unavailable");

    CHECK(halting.has_halted());
    CHECK(verdict(halting.take()) == "internal_error");
    REQUIRE(failures.size() == 1);
    CHECK(failures.front().contains(cause));
    CHECK(ok(memory.log.reader(0, {})->read(10, {})).size() == 1);
}

TEST_CASE_FIXTURE(WriterBench, "a key is kept for a day, also by a writer that starts from the log") {
    ok(run(writer, keyed(1)));
    now += std::chrono::hours(24);
    ok(writer.take());
    CHECK(ok(run(writer, keyed(2))).id == nth<Uuid>(1));
    CHECK(verdict(run(writer, keyed(2, 99))) == "idempotency_key_reused");
    now += std::chrono::hours(2);
    CHECK(verdict(run(writer, keyed(2, 99))) == "sold_out");
}

TEST_CASE_FIXTURE(WriterBench, "a hold that ran out while no writer ran expires once, before the next order") {
    auto hold = booking_of(1, "06-10", "06-12");
    hold.hold = true;
    ok(run(writer, {.command = hold}));
    CHECK(writer.next_deadline() == now + std::chrono::minutes(15));
    now += std::chrono::hours(3);
    ok(writer.take());
    CHECK(ok(run(writer, {.command = booking_of(2, "06-10", "06-12")})).position.text() == "0:4");
    ok(writer.take());
    CHECK_FALSE(writer.next_deadline());
}

TEST_CASE_FIXTURE(WriterBench, "a writer that finds a snapshot reads only what came after it") {
    MemorySnapshots store;
    const auto around = keeping_snapshots_in(store, 100);
    Writer first(0, around);
    ok(first.take());
    first.tidy();
    CHECK(store.latest.empty());
    ok(run(first, keyed(1)));
    first.tidy();
    ok(run(first, {.command = booking_of(2, "07-01", "07-02")}));

    // Whoever replays from the start now fails.
    memory.records.at(1).entry->body = "{}";
    Writer second(0, around);
    ok(second.take());
    CHECK(ok(run(second, keyed(3))).id == nth<Uuid>(1));
    CHECK(verdict(run(second, {.command = booking_of(4, "06-11", "06-12")})) == "sold_out");
    CHECK(verdict(run(second, {.command = booking_of(5, "07-01", "07-02")})) == "sold_out");

    store.latest.back().pop_back();
    CHECK(Writer(0, around).take().error().detail.contains("event 0 cannot be read"));
}

TEST_CASE_FIXTURE(WriterBench, "a snapshot made in slices has what changed between them") {
    MemorySnapshots store;
    Writer first(0, keeping_snapshots_in(store, 2));
    ok(first.take());
    ok(run(first, keyed(1)));
    ok(run(first, {.command = booking_of(2, "07-01", "07-02")}));
    ok(run(first, {.command = booking_of(3, "08-01", "08-02")}));
    first.tidy();
    REQUIRE(first.is_tidying());

    // The first is packed already. Its key runs out, and is used again.
    ok(run(first, {.command = SetStatus{.id = nth<ReservationId>(1), .status = Status::rejected}}));
    now += Days(2);
    ok(run(first, keyed(4, 2)));
    while (first.is_tidying()) first.tidy();

    const auto loaded = load_snapshot(store.load(0)).value();
    CHECK(loaded.position == 6);
    CHECK(loaded.state.reservations.size() == 4);
    CHECK(loaded.state.reservations.at(nth<ReservationId>(1)).booking.status == Status::rejected);
    memory.records.at(1).entry->body = "{}";
    Writer second(0, keeping_snapshots_in(store, 2));
    ok(second.take());
    CHECK(ok(run(second, keyed(5, 2))).id == nth<Uuid>(4));

    store.latest.pop_back();
    CHECK_FALSE(load_snapshot(store.load(0)));
}

TEST_CASE_FIXTURE(WriterBench, "a snapshot waits for room in the store, unless its writer retires") {
    MemorySnapshots store;
    Writer first(0, keeping_snapshots_in(store, 2));
    ok(first.take());
    ok(run(first, keyed(1)));
    ok(run(first, {.command = booking_of(2, "07-01", "07-02")}));
    first.tidy();
    store.full = true;
    ok(run(first, {.command = booking_of(3, "08-01", "08-02")}));
    first.tidy();
    CHECK(store.unfinished.size() == 1);

    first.retire();
    CHECK(load_snapshot(store.load(0)).value().state.reservations.size() == 3);
}

TEST_CASE_FIXTURE(WriterBench, "a whole snapshot is brought up to date with only what has changed") {
    MemorySnapshots store;
    Writer first(0, keeping_snapshots_in(store, 100));
    ok(first.take());
    for (int number = 1; number <= 42; ++number) {
        const auto night = Days(number) + parsed<Date>("2032-06-01");
        ok(run(first, {.command = booking_of(number, to_text(night).substr(5), to_text(night + Days(1)).substr(5))}));
        if (number >= 40) first.tidy();
    }
    REQUIRE(store.latest.size() == 2);
    CHECK(store.latest[1].size() * 3 < store.latest[0].size());
    CHECK(load_snapshot(store.load(0)).value().state.reservations.size() == 42);
}

TEST_CASE_FIXTURE(WriterBench, "the outdated forms of a large lodging do not pile up in a snapshot") {
    MemorySnapshots store;
    Writer saving(0, keeping_snapshots_in(store, 1000));
    ok(saving.take());
    const auto first_night = parsed<Date>("2032-02-01");
    const CalendarEntry prices{
        .room_type = "standard", .from = first_night, .to = first_night + Days(2000), .price = money("80.00")};
    ok(run(saving, {.command = WriteCalendar{.id = the_inn, .entry = prices}}));
    saving.tidy();
    const auto lodging_bytes = store.latest.at(0).size();

    for (int number = 1; number <= 60; ++number) {
        auto booking = booking_of(number, "06-10", "06-11");
        booking.request.stay = {.check_in = first_night + Days(number), .check_out = first_night + Days(number + 1)};
        ok(run(saving, {.command = booking}));
        saving.tidy();
        std::size_t bytes = 0;
        for (const auto& part : store.latest) bytes += part.size();
        REQUIRE(bytes < 5 * lodging_bytes);
    }
}

TEST_CASE_FIXTURE(WriterBench, "a finished stay leaves the writer's memory, and comes back for a command about it") {
    MemorySnapshots store;
    MemoryArchive archive;
    auto around = keeping_snapshots_in(store, 100);
    around.archive = &archive;
    around.archive_batch = 1;
    Writer first(0, around);
    ok(first.take());
    ok(run(first, {.command = booking_of(1, "02-01", "02-02")}));
    now += Days(30);
    ok(run(first, {.command = booking_of(2, "07-01", "07-02")}));
    first.tidy();
    ok(run(first, {.command = booking_of(3, "08-01", "08-02")}));
    first.tidy();
    CHECK(!load_snapshot(store.load(0)).value().state.reservations.find(nth<ReservationId>(1)));

    const CommandRequest accept{.command = SetStatus{.id = nth<ReservationId>(1), .status = Status::accepted}};
    SUBCASE("from the archive") {}
    SUBCASE("once the archive is up again") {
        archive.is_down = true;
        CHECK(verdict(run(first, accept)) == "unavailable");
        ok(run(first, {.command = booking_of(4, "09-01", "09-02")}));
        archive.is_down = false;
    }
    SUBCASE("from the log, if the archive is lost") {
        archive.contents = {};
        CHECK(verdict(run(first, accept)) == "unavailable");
        ok(first.take());
    }
    CHECK(ok(run(first, accept)).version == 2);

    // The next writer replays that event on top of a snapshot that lacks the stay.
    Writer second(0, around);
    ok(second.take());
    CHECK(ok(run(second, {.command = SetStatus{.id = nth<ReservationId>(1), .status = Status::no_show}})).version == 3);
}

TEST_CASE_FIXTURE(WriterBench, "a dry run writes nothing") {
    CHECK(ok(run(writer, {.command = booking_of(1, "06-10", "06-12"), .dry_run = true})).facts.size() == 1);
    CHECK(ok(run(writer, {.command = booking_of(2, "06-10", "06-12")})).position.text() == "0:2");
}

TEST_CASE_FIXTURE(WriterBench, "an event that cannot be read stops the writer") {
    memory.records.back().entry->body = "{}";
    auto successor = new_writer();
    CHECK(verdict(successor.take()) == "unavailable");
    CHECK_FALSE(successor.owns());
}

}  // namespace posada::test
