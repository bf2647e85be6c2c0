#include <set>

#include "events/codec.hpp"
#include "tests/support/history.hpp"

namespace posada::test {
namespace {

/// Reads pairs of a schema and an event, and prints for each how it fails, or "valid".
constexpr const char* schema_validator = R"(
import json, sys, jsonschema_rs
for schema, event in json.load(sys.stdin):
    jsonschema_rs.meta.validate(schema)
    errors = jsonschema_rs.validator_for(schema, validate_formats=True).iter_errors(event)
    print(next((error.message for error in errors), "valid"))
)";

std::string validated(const std::vector<Json>& pairs) {
    const auto run = run_program({"python3", "-c", schema_validator}, {}, Json::list(pairs).dump());
    REQUIRE_MESSAGE(run.status == 0, run.err);
    return run.out;
}

}  // namespace

TEST_CASE("real events of every type satisfy their JSON Schemas, and wrong ones do not") {
    TestNode node;
    live_through_every_event(node);
    auto admin = node.admin();
    auto anyone = node.anonymous();
    std::map<std::string, Json> schemas;
    for (const auto& link : anyone.get("/events/schemas").expect(200)["items"].items()) {
        schemas[link["type"].str()] = anyone.send({.target = link["schema"].str()}).expect(200);
    }

    std::vector<Json> pairs;
    std::set<std::string> seen;
    std::string all_valid;
    for (const auto& event : all_events(admin)) {
        pairs.push_back(Json::list({schemas.at(event["type"].str()), event}));
        seen.insert(event["type"].str());
        all_valid += "valid\n";
    }
    CHECK(seen.size() == std::variant_size_v<Fact>);
    CHECK(validated(pairs) == all_valid);

    const auto made = all_events(admin, {{"type", "reservation.made"}}).front();
    const auto& schema = schemas.at(made["type"].str());
    const auto data = made["data"].with({{"booking", made["data"]["booking"].with({{"total", 200}})}});
    CHECK_FALSE(validated({Json::list({schema, made.with({{"data", data}})}),
                           Json::list({schema, made.with({{"time", "noon"}})}),
                           Json::list({schemas.at("posada.reservation.contact_erased.v1"), made})})
                    .contains("valid\n"));
    CHECK(anyone.get("/events/schemas/posada.nothing.v1").verdict() == "404 not_found");
}

TEST_CASE("docs/events.md names every event type") {
    const auto page = read_file(source_path("docs/events.md"));
    for (const auto type : event_types()) CHECK_MESSAGE(page.contains(fmt::format("`{}`", type)), type);
}

}  // namespace posada::test
