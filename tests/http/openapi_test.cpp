#include <algorithm>
#include <set>

#include "domain/unicode.hpp"
#include "http/routes.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_node.hpp"

namespace posada::test {
namespace {

constexpr std::string_view example_id = "01b8c2f4-6a10-7000-9c3e-5d2a7f41e8b6";

struct DocumentedOperation {
    std::string method;
    std::string path;
    Json options;
};

Json served_document() {
    return shared_node().anonymous().send({.target = "/openapi.json"}).expect(200);
}

std::vector<DocumentedOperation> documented_operations() {
    std::vector<DocumentedOperation> all;
    const auto paths = served_document()["paths"];
    for (const auto& path : paths.value().children) {
        for (const auto& operation : path.children) {
            auto method = operation.key;
            for (char& c : method) c = static_cast<char>(std::toupper(c));
            all.push_back({.method = method, .path = path.key, .options = operation});
        }
    }
    return all;
}

/// Runs tests/http/openapi_check.py on the document and on real answers; what it printed, if it found faults.
std::string schema_faults(const std::vector<Json>& answers) {
    const Json input{{"document", served_document()}, {"answers", Json::list(answers)}};
    const auto checked = run_program({"python3", source_path("tests/http/openapi_check.py")}, {}, input.dump());
    return checked.status == 0 ? "" : "failed: " + checked.out + checked.err;
}

/// Real things for the examples to be about, by the names of the parameters and fields that hold their ids.
Json example_world(Client& admin) {
    const auto spot = admin.spot();
    const auto inn =
        admin.lodging({{"spotId", spot["id"]},
                       {"roomTypes", Json::list({room({{"code", "double"}, {"units", 6}, {"price", "90"}})})}});
    const auto stay = admin.book(inn, "01-16", "01-17").expect(201);
    const auto spare = admin.book(inn, "01-16", "01-17").expect(201);
    const auto reviewed = admin.book(inn, "01-15", "01-16").expect(201);
    const auto review =
        admin.as(reviewed["code"]).post(path_of("reservations", reviewed, "/review"), {{"score", 4}, {"text", "Fine"}});
    const auto block =
        admin.post(path_of("lodgings", inn, "/blocks"), {{"from", day("03-01")}, {"to", day("03-02")}, {"rooms", 1}});
    const Json account{{"email", "spare@example.com"}, {"password", "a long password"}, {"role", "manager"}};
    return {{"spotId", spot["id"]},
            {"spot", spot["id"]},
            {"regionId", spot["regionId"]},
            {"categoryIds", spot["categoryIds"]},
            {"lodgingId", inn["id"]},
            {"lodgingIds", Json::list({inn["id"]})},
            {"reservationId", stay["id"]},
            {"reservationIds", Json::list({spare["id"]})},
            {"code", stay["code"]},
            {"reviewId", review.expect(201)["id"]},
            {"blockId", block.expect(201)["id"]},
            {"accountId", admin.post("/accounts", account).expect(201)["id"]},
            {"keyId", admin.post("/api-keys", {{"name", "Spare"}, {"role", "analyst"}}).expect(201)["id"]}};
}

/// The example with real ids, and with its dates in the year of the test node's clock.
Json in_world(const Json& example, std::string_view name, const Json& world) {
    if (name != "code" && world.has(name)) return world[name];
    auto value = example.value();
    if (value.text.starts_with("2030-")) value.text.replace(0, 4, "2032");
    for (auto& child : value.children) {
        const auto key = child.key;
        child = in_world(child, key, world).value();
        child.key = key;
    }
    return value;
}

std::string example_target(const DocumentedOperation& operation, const Json& world) {
    auto path = operation.path;
    cli::Query query;
    for (const auto& parameter : operation.options["parameters"].items()) {
        const auto name = parameter.has("name") ? parameter["name"].str() : "";
        if (name == "spot" && !parameter.has("example")) query.emplace_back(name, world[name].str());
        if (!parameter.has("example")) continue;
        const auto value = in_world(parameter["example"], name, world).str();
        if (parameter["in"] == "query") {
            query.emplace_back(name, value);
        } else {
            path.replace(path.find('{' + name + '}'), name.size() + 2, value);
        }
    }
    return cli::with_query(path, query);
}

Json example_body(const DocumentedOperation& operation, const Json& world) {
    if (!operation.options.has("requestBody")) return nullptr;
    const auto content = operation.options["requestBody"]["content"];
    const bool shown = content.has("application/json") && content["application/json"].has("example");
    return shown ? in_world(content["application/json"]["example"], "", world) : nullptr;
}

/// These would have the server call out, never end, or take away what the other examples need.
bool is_left_untried(const DocumentedOperation& operation) {
    const std::array words{"webhooks", "feeds", "imports", "stream", "projections"};
    return std::ranges::any_of(words, [&](const char* word) { return operation.path.contains(word); }) ||
           (operation.method == "DELETE" && operation.path == "/sessions/current");
}

}  // namespace

TEST_CASE("the OpenAPI document has every route of the API, and no other") {
    std::set<std::string> documented;
    for (const auto& operation : documented_operations())
        documented.insert(operation.method + " /api/v1" + operation.path);
    for (const auto& route : http::routes()) {
        if (!route.path.starts_with("/api/v1/")) continue;
        CAPTURE(route.path);
        CHECK(documented.erase(fmt::format("{} {}", route.method, route.path)) == 1);
    }
    CHECK(documented.empty());
}

TEST_CASE("the running server takes just the documented methods at each path, and guards them as documented") {
    auto anyone = shared_node().anonymous();
    const auto paths = served_document()["paths"];
    for (const auto& operation : documented_operations()) {
        std::string path;
        for (const auto segment : split(std::string_view(operation.path).substr(1), '/')) {
            path.append("/").append(segment.starts_with('{') ? example_id : segment);
        }
        CAPTURE(operation.method);
        CAPTURE(operation.path);
        const auto allowed = anyone.call("OPTIONS", path).header("Allow");
        CHECK(allowed.contains(operation.method));
        CHECK(std::ssize(split(allowed, ',')) == paths[operation.path].size());
        const bool open = operation.options["security"][0].size() == 0;
        CHECK(open == (operation.options["x-access"] == Json::list({"anyone"})));
        if (!open) CHECK(anyone.call(operation.method, path).status == 401);
    }
}

TEST_CASE("the document is valid OpenAPI 3.1, its examples work, and real answers fit its schemas") {
    TestNode node;
    auto admin = node.admin();
    const auto world = example_world(admin);
    auto guest = admin.as(world["code"]);
    auto operations = documented_operations();
    std::erase_if(operations, is_left_untried);
    // Writes first, so that reads have something to list; deletions last, the innermost first.
    std::ranges::stable_sort(operations, {}, [](const DocumentedOperation& each) {
        if (each.method == "DELETE") return 1000 - static_cast<int>(each.path.size());
        return each.method == "GET" ? 1 : 0;
    });

    std::vector<Json> answers;
    int successes = 0;
    for (const auto& operation : operations) {
        auto& caller = operation.options["x-access"] == Json::list({"guest"}) ? guest : admin;
        const auto body = example_body(operation, world);
        const auto answer = caller.call(operation.method, example_target(operation, world), body);
        INFO(operation.method, " ", operation.path, ": ", answer.body);
        CHECK(answer.status < 500);
        // No example can know the password.
        if (body != Json() && !body.has("currentPassword")) CHECK(answer.status != 400);
        successes += answer.status < 300 ? 1 : 0;
        answers.push_back({{"method", ascii_lower(operation.method)},
                           {"path", operation.path},
                           {"status", answer.status},
                           {"type", answer.header("Content-Type")},
                           {"body", answer.header("Content-Type").ends_with("json") ? answer.body : ""}});
    }
    CHECK(successes * 4 > std::ssize(operations) * 3);
    CHECK(schema_faults(answers) == "");

    const Json wrong{
        {"method", "get"}, {"path", "/regions"}, {"status", 200}, {"type", "application/json"}, {"body", "{}"}};
    CHECK(schema_faults({wrong}).contains("get /regions"));
}

TEST_CASE("the reference page and all that it loads come from the server, under a strict policy") {
    auto anyone = shared_node().anonymous();
    const auto page = anyone.send({.target = "/docs"});
    CHECK(page.header("Content-Type") == "text/html; charset=utf-8");
    CHECK(page.header("Content-Security-Policy").starts_with("default-src 'self';"));
    CHECK_FALSE(page.body.contains("//"));
    for (const auto* file : {"/assets/docs.css", "/assets/docs.js"}) {
        CHECK(page.body.contains(file));
        const auto asset = anyone.send({.target = file});
        CHECK(asset.status == 200);
        for (const auto* banned : {"://", "innerHTML", "outerHTML", "insertAdjacentHTML", "document.write"}) {
            CHECK_FALSE(asset.body.contains(banned));
        }
    }
}

}  // namespace posada::test
