#include "tests/support/history.hpp"
#include "tests/support/program.hpp"
#include "tests/workflows/imports/importing.hpp"

namespace posada::test {

TEST_CASE("archived stays can be imported again, corrected and erased, even after the archive is dropped") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = admin.lodging();
    const cli::Query query{{"lodging", inn["id"].str()}};
    const auto book_of = [](int first_total) {
        std::string file = "reference,checkIn,nights,total,guest\n";
        for (int row = 0; row < 1500; ++row)
            file += fmt::format("R{},2020-01-01,1,{},Guest {}\n", row, row == 0 ? first_total : 10, row);
        return file;
    };
    const auto is_archived = [&] {
        auto db = node.database();
        return db.run("SELECT to_regclass('snapshots.stays') IS NOT NULL").one<bool>() &&
               db.run("SELECT count(*) >= 1000 FROM snapshots.stays").one<bool>();
    };
    // The writer may be archiving, and locks the tables in another order. PostgreSQL then aborts one of the two.
    const auto drop_archive = [&] {
        try {
            node.database().script("DROP SCHEMA snapshots CASCADE");
            return true;
        } catch (const pg::Error& error) {
            if (!error.is_transient()) throw;
            return false;
        }
    };
    CHECK(counts_of(imported(admin, "reservations", book_of(10), query)) == "1500 0 0 0");
    REQUIRE(eventually(is_archived));
    CHECK(counts_of(imported(admin, "reservations", book_of(20), query)) == "0 1 1499 0");

    node.stop();
    node.start();
    auto again = node.admin();
    REQUIRE(eventually(drop_archive));
    for (const auto& stay : again.get("/reservations", {{"pageSize", 20}}).expect(200)["items"].items()) {
        CHECK(eventually([&] { return again.remove(path_of("reservations", stay, "/contact")).status == 204; }));
    }
    CHECK(eventually([&] {
        return ended_import(again, start_import(again, "reservations", book_of(30), query).expect(202))["state"] ==
               "done";
    }));
    CHECK(again.get("/reservations").expect(200)["total"] == 1500);
    CHECK(run_beside(node, {"verify"}).status == 0);
}

}  // namespace posada::test
