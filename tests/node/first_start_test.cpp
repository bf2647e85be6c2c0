#include "tests/support/test_node.hpp"

namespace posada::test {

TEST_CASE("a first start outlasts appends that fail, and adds everything once") {
    // This role makes the log, and leaves it empty.
    TestNode node(SettingValues{{"role", "projections"}, {"demo", "true"}});
    node.stop();
    auto db = node.database();
    db.script(R"(CREATE SEQUENCE log.appends;
                 CREATE FUNCTION log.fail_some() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                     IF nextval('log.appends') IN (1, 3, 12) THEN RAISE 'not now'; END IF;
                     RETURN NULL;
                 END $$;
                 CREATE TRIGGER fail_some BEFORE INSERT ON log.runs EXECUTE FUNCTION log.fail_some())");

    node.settings["role"] = "all";
    node.start();
    CHECK(db.run("SELECT last_value FROM log.appends").one<int>() > 12);
    CHECK(node.anonymous().get("/regions").expect(200)["total"] == 5);
    CHECK(node.anonymous().get("/lodgings").expect(200)["total"] == 10);
}

}  // namespace posada::test
