#pragma once

#include "tests/support/test_node.hpp"

namespace posada::test {

inline Answer start_import(Client& client, std::string_view kind, const std::string& file, const cli::Query& query = {},
                           http::Headers headers = {}) {
    headers.emplace_back("Content-Type", "application/octet-stream");
    return client.send({.method = "POST",
                        .target = cli::with_query(fmt::format("/api/v1/imports/{}", kind), query),
                        .headers = std::move(headers),
                        .body = file});
}

/// The job, once it has ended.
inline Json ended_import(Client& client, Json job) {
    REQUIRE(eventually([&] {
        job = client.get(path_of("imports", job)).expect(200);
        return job["state"] == "done" || job["state"] == "failed";
    }));
    return job;
}

/// The report of an import that must not fail.
inline Json imported(Client& client, std::string_view kind, const std::string& file, const cli::Query& query = {}) {
    const auto job = ended_import(client, start_import(client, kind, file, query).expect(202));
    REQUIRE(job["error"] == Json());
    return job["report"];
}

/// The same, having checked that a dry run writes nothing and says the same.
inline Json rehearsed_and_imported(Client& client, std::string_view kind, const std::string& file,
                                   const cli::Query& query = {}) {
    auto dry = query;
    dry.emplace_back("dryRun", "true");
    const auto rehearsal = imported(client, kind, file, dry);
    CHECK(imported(client, kind, file, dry) == rehearsal);
    auto report = imported(client, kind, file, query);
    CHECK(report == rehearsal);
    return report;
}

/// Created, updated, unchanged and rejected: "2 0 0 1".
inline std::string counts_of(const Json& report) {
    return fmt::format("{} {} {} {}", report["created"].str(), report["updated"].str(), report["unchanged"].str(),
                       report["rejected"].size());
}

}  // namespace posada::test
