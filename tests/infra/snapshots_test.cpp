#include "infra/snapshots.hpp"

#include "infra/crypto.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/environment.hpp"
#include "tests/support/memory_snapshots.hpp"

namespace posada::test {
namespace {

struct SnapshotBench {
    void store(const SnapshotParts& parts, bool to_its_end = true) const {
        StoredSnapshots snapshots(database, "ours");
        for (const auto& part : parts) {
            snapshots.save(
                1,
                {.is_first = &part == &parts.front(), .is_last = to_its_end && &part == &parts.back(), .bytes = part});
        }
    }
    static SnapshotParts rest_of(const NextPart& next_part) {
        SnapshotParts parts;
        while (auto part = next_part()) parts.push_back(*std::move(part));
        return parts;
    }
    [[nodiscard]] SnapshotParts found(Partition partition = 1, const char* log = "ours") const {
        return rest_of(StoredSnapshots(database, log).load(partition));
    }
    std::size_t stored_parts() { return db.run("SELECT FROM snapshots.parts").size(); }
    bool comes_to_hold(const char* bytes) {
        return eventually(
            [&] { return !db.run("SELECT FROM snapshots.parts WHERE bytes = $1", pg::Bytes{bytes}).empty(); });
    }

    std::string database = fresh_database();
    pg::Connection db{database};
};

}  // namespace

TEST_CASE_FIXTURE(SnapshotBench, "a snapshot comes back as it was saved, and no further than it is sound") {
    const SnapshotParts parts{"first", crypto::random_bytes(2'500'000), "last"};
    CHECK(found().empty());
    store({"an", "older", "and", "longer", "one"});
    store(parts);
    CHECK((found() == parts));
    CHECK(stored_parts() == 3);
    CHECK(found(0).empty());
    CHECK(found(1, "another").empty());

    db.script("UPDATE snapshots.parts SET bytes = set_bit(bytes, 9, 1 - get_bit(bytes, 9)) WHERE part = 1");
    CHECK((found() == SnapshotParts{"first"}));
    db.script("DELETE FROM snapshots.parts WHERE part = 1");
    CHECK(found().empty());
}

TEST_CASE_FIXTURE(SnapshotBench, "unfinished snapshots neither replace a whole one nor pile up") {
    store({"whole"});
    for (int crash = 0; crash < 3; ++crash) store({"cut", "short"}, false);
    CHECK((found() == SnapshotParts{"whole"}));
    CHECK(stored_parts() == 3);
}

TEST_CASE_FIXTURE(SnapshotBench, "a snapshot that is being loaded outlasts its replacement") {
    store({"old 1", "old 2", "old 3"});
    StoredSnapshots successor(database, "ours");
    const auto next_part = successor.load(1);
    CHECK(next_part() == "old 1");
    store({"new 1", "new 2"});
    CHECK((rest_of(next_part) == SnapshotParts{"old 2", "old 3"}));
}

TEST_CASE_FIXTURE(SnapshotBench, "a writer that finishes its snapshot late does not spoil its successor's") {
    store({"whole"});
    StoredSnapshots former(database, "ours");
    StoredSnapshots successor(database, "ours");
    former.save(1, {.is_first = true, .bytes = "former 1"});
    REQUIRE(comes_to_hold("former 1"));
    successor.save(1, {.is_first = true, .bytes = "successor 1"});
    successor.save(1, {.bytes = "successor 2"});
    REQUIRE(comes_to_hold("successor 2"));
    former.save(1, {.is_last = true, .bytes = "former 2"});
    REQUIRE(eventually([&] { return former.is_broken(1); }));
    CHECK((found() == SnapshotParts{"whole"}));

    successor.save(1, {.is_last = true, .bytes = "successor 3"});
    REQUIRE(comes_to_hold("successor 3"));
    CHECK((found() == SnapshotParts{"successor 1", "successor 2", "successor 3"}));
}

TEST_CASE_FIXTURE(SnapshotBench, "there is no room for more parts while the database takes none") {
    store({"whole"});
    StoredSnapshots snapshots(database, "ours");
    std::optional<pg::Transaction> stalled(std::in_place, db);
    db.script("LOCK snapshots.parts");
    CHECK(snapshots.has_room());
    for (int part = 0; part < 8; ++part) snapshots.save(1, {.is_first = part == 0, .bytes = "part"});
    CHECK_FALSE(snapshots.has_room());
    stalled.reset();
    CHECK(eventually([&] { return snapshots.has_room(); }));
}

}  // namespace posada::test
