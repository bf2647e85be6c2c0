#include <algorithm>

#include "domain/unicode.hpp"
#include "tests/support/history.hpp"

namespace posada::test {
namespace {

/// The first block of code under that heading of docs/events.md.
std::string documented_example(std::string_view heading) {
    const auto page = read_file(source_path("docs/events.md"));
    const auto section = page.find(fmt::format("# {}\n", heading));
    REQUIRE(section != std::string::npos);
    const auto start = page.find('\n', page.find("```", section)) + 1;
    return page.substr(start, page.find("```", start) - start);
}

/// In an empty folder, with `posada` on the path.
Finished run_script_beside(Variables variables, const std::string& script) {
    variables["FOLDER"] = fresh_folder();
    variables["PROGRAMS"] = std::filesystem::path(POSADA_PROGRAM).parent_path();
    return run_program({"bash", "-eo", "pipefail", "-c", R"(cd "$FOLDER"; PATH="$PROGRAMS:$PATH";)" + script},
                       variables);
}

Json json_lines_in(std::string_view text) {
    std::vector<Json> values;
    for (const auto line : split(text, '\n')) {
        if (!line.empty()) values.push_back(Json::parse(line));
    }
    return Json::list(values);
}

}  // namespace

TEST_CASE("posada events writes JSON lines and CSV, and the documented DuckDB example reads them") {
    TestNode node(SettingValues{{"partitions", "3"}});
    const auto made = live_through_every_event(node);
    auto admin = node.admin();

    const auto all = run_beside(node, {"events"});
    CHECK(json_lines_in(all.out) == Json::list(all_events(admin)));
    const std::string cursor(trim(std::string_view(all.err).substr(all.err.rfind(' '))));
    const auto later = admin.book(made["lodging"], "08-01", "08-03").expect(201);
    CHECK(json_lines_in(run_beside(node, {"events", "--cursor", cursor}).out).each("subject") ==
          Json::list({later["id"]}));

    const auto csv =
        run_beside(node, {"events", "--format", "csv", "--type", "lodging.edited", "--type", "reservation.changed"})
            .out;
    CHECK(std::ranges::count(csv, '\n') == 4);
    CHECK(csv.starts_with("id,type,time,"));
    CHECK(csv.contains(R"(,"'=Casa, ""Ñ""",)"));
    CHECK(csv.contains(",created,created,guest,standard,1,2032-06-10,2032-06-13,3,1,0,0,0,USD,350.00,"));
    CHECK(run_beside(node, {"events", "--format", "xml"}).status == 2);
    CHECK(run_beside(node, {"events", "--since", "May"}).status == 2);

    const auto by_month = run_script_beside(variables_for(node), documented_example("Into DuckDB"));
    CHECK_MESSAGE(
        by_month.out == "2031-06 USD 3 250.00\n2032-01 USD 2 220.00\n2032-06 USD 4 450.00\n2032-08 USD 2 200.00\n",
        by_month.err);
}

TEST_CASE("posada events --follow writes events as they come") {
    auto& node = shared_node();
    const auto inn = node.admin().lodging();
    auto variables = variables_for(node);
    variables["LODGING"] = inn["id"].str();
    // The edit is made only once the follower has written the lodging's first event.
    const auto followed = run_script_beside(variables, R"sh(
        exec 3< <(exec posada events --follow --lodging "$LODGING"); trap "kill $!" EXIT
        read -r -t 30 -u 3 line; echo "$line"
        python3 -c 'import http.client, os; e = os.environ; c = http.client.HTTPConnection(e["POSADA_URL"][7:])
c.request("PATCH", "/api/v1/lodgings/" + e["LODGING"], "{\"stars\": 5}", {"Authorization": "Bearer " + e["POSADA_TOKEN"]})
c.getresponse()'
        read -r -t 30 -u 3 line; echo "$line")sh");
    CHECK_MESSAGE(json_lines_in(followed.out).each("type") ==
                      Json::list({"posada.lodging.registered.v1", "posada.lodging.edited.v1"}),
                  followed.err);
}

TEST_CASE("the documented kcat example gives just the events that count") {
    TestNode node(TestNode::on_kafka({{"partitions", "3"}}));
    const auto made = live_through_every_event(node);
    const auto variables = variables_for(node);
    node.stop();
    // What a fault can leave: half a command under the claim in force, then a stale claim and an old writer's event.
    const auto littered = run_script_beside(variables, R"sh(
        topic=(-b "$POSADA_KAFKA_BROKERS" -t "$POSADA_KAFKA_TOPIC" -p 0)
        read -r epoch token position _ < <(kcat -C "${topic[@]}" -o -1 -e -q -J | jq -r '.headers[1]')
        for fence in "$epoch $token $((position + 1)) 1" "$epoch 5" "$epoch 5 $((position + 2)) 0" "$epoch $token 0 0"; do
            echo '{"id": "void"}' | kcat -P "${topic[@]}" -H "posada-fence=$fence"
        done)sh");
    REQUIRE_MESSAGE(littered.status == 0, littered.err);
    node.start();
    auto admin = node.admin();
    std::ignore = admin.spot();

    const auto read = run_script_beside(variables, documented_example("Reading the topic with kcat"));
    REQUIRE_MESSAGE(read.status == 0, read.err);
    const auto by_id = [](std::vector<Json> events) {
        std::ranges::sort(events, {}, [](const Json& event) { return event["id"].str(); });
        return Json::list(events);
    };
    CHECK(by_id(json_lines_in(read.out).items()) == by_id(all_events(admin)));
}

}  // namespace posada::test
