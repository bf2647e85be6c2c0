#include "infra/snapshots.hpp"

#include "infra/crypto.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/environment.hpp"

namespace posada::test {

TEST_CASE("a snapshot comes back whole, or not at all") {
    const auto database = fresh_database();
    const auto snapshot = crypto::random_bytes(2'500'000);
    const auto found = [&](Partition partition, const char* log = "ours") {
        return StoredSnapshots(database, log).load(partition);
    };
    CHECK_FALSE(found(1));
    StoredSnapshots(database, "ours").save(1, snapshot + "an older and longer one" + snapshot);
    StoredSnapshots(database, "ours").save(1, snapshot);
    CHECK((found(1) == snapshot));
    CHECK_FALSE(found(0));
    CHECK_FALSE(found(1, "another"));

    pg::Connection db(database);
    SUBCASE("a flipped bit") {
        db.script("UPDATE snapshots.parts SET bytes = set_bit(bytes, 9, 1 - get_bit(bytes, 9)) WHERE part = 1");
    }
    SUBCASE("a missing part") {
        db.script("DELETE FROM snapshots.parts WHERE part = 2");
    }
    CHECK_FALSE(found(1));
}

}  // namespace posada::test
