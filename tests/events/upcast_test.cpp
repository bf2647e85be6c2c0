#include "events/upcast.hpp"

#include "events/codec.hpp"
#include "infra/log/embedded_log.hpp"
#include "projections/read_models.hpp"
#include "projections/runner/log_walk.hpp"
#include "queries/events.hpp"
#include "tests/support/history.hpp"

namespace posada::test {
namespace {

// A past that never was: the name of a region was once its `title`, and before that its `label`.
constexpr std::array imagined_steps{
    Upcast{.from = "posada.area.added.v0",
           .to = "posada.region.added.v0",
           .rewrite = [](json::Value& data) { data["label"].key = "title"; }},
    Upcast{.from = "posada.region.added.v0",
           .to = "posada.region.added.v1",
           .rewrite = [](json::Value& data) { data["title"].key = "name"; }},
};

std::string region_event_as(const char* type, const char* field, const char* name = "Este") {
    const auto now = Json::parse(encode({.fact = RegionAdded{}}));
    return now.with({{"type", type}, {"data", {{"regionId", now["data"]["regionId"]}, {field, name}}}}).dump();
}

}  // namespace

TEST_CASE("decode takes an old event through each later step") {
    for (const auto& stored :
         {region_event_as("posada.area.added.v0", "label"), region_event_as("posada.region.added.v0", "title")}) {
        CHECK(std::get<RegionAdded>(ok(decode(stored, imagined_steps)).fact).name == "Este");
        CHECK(verdict(decode(stored)) == "invalid_request type");
    }
}

TEST_CASE("a current event keeps its bytes, even if its text mentions an old type") {
    const auto stored = region_event_as("posada.region.added.v1", "name", "posada.region.added.v0") + ' ';
    CHECK_FALSE(ok(in_newer_form(stored, imagined_steps)).has_value());
}

TEST_CASE("the history is served and filtered in the current form") {
    const auto database = fresh_database();
    const auto log = ok(open_embedded_log(database, 1));
    pg::Connection db(database, "SET search_path = upcast");
    projections::ReadModels models("upcast", 1);
    models.prepare(db);
    const auto old = ok(
        projections::decode_entry(*log, 0, {.body = region_event_as("posada.area.added.v0", "label")}, imagined_steps));
    models.apply(db, {&old, 1});
    db.run("INSERT INTO checkpoints VALUES ('read models', 0, 1, '')");

    const auto page = queries::read_events(db, {.type = queries::EventTypes{Name{"posada.region.added.v1"}}},
                                           queries::LodgingAccess::all());
    REQUIRE(page.items.size() == 1);
    CHECK(Json::parse(page.items.front().json) == Json::parse(region_event_as("posada.region.added.v1", "name")));
}

}  // namespace posada::test
