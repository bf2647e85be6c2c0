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

/// What tests/http/openapi_check.py printed, if it found faults.
std::string faults_in(const Json& document) {
    const auto checked = run_program({"python3", source_path("tests/http/openapi_check.py")}, {}, document.dump());
    return checked.status == 0 ? "" : "failed: " + checked.out + checked.err;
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

TEST_CASE("the document is valid OpenAPI 3.1, describes every field, and has examples that fit its schemas") {
    const auto document = served_document();
    CHECK(faults_in(document) == "");

    auto spoilt = document.value();
    auto& schemas = spoilt["components"]["schemas"];
    schemas["Region"]["properties"]["name"].set("description", "");
    schemas["Category"]["required"].push(json::Value::string("colour"));
    const auto faults = faults_in(spoilt);
    CHECK(faults.contains("Region name has no description"));
    CHECK(faults.contains("colour"));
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
