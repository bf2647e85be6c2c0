#include <algorithm>
#include <set>

#include "domain/unicode.hpp"
#include "infra/settings.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/environment.hpp"

namespace posada::test {
namespace {

/// What each folder may include, beside itself. docs/architecture.md gives the reasons.
const std::map<std::string, std::set<std::string>> may_include{
    {"domain", {}},
    {"events", {"domain"}},
    {"commands", {"domain", "events"}},
    {"infra", {"domain", "events"}},
    {"projections", {"domain", "events", "infra"}},
    {"queries", {"domain", "infra"}},
    {"workflows", {"domain", "events", "commands", "infra", "projections", "queries"}},
    {"http", {"workflows", "domain", "events", "commands", "infra", "projections", "queries"}},
    {"node", {"domain", "events", "commands", "infra", "projections", "queries", "workflows", "http"}},
    {"cli", {"node", "workflows", "domain", "events", "commands", "infra", "projections", "queries", "http"}},
};

/// Libraries that are slow to compile or change between versions, and the start of the paths that may see them.
const std::map<std::string, std::string> kept_behind{{"<boost/asio", "http/server/"},
                                                     {"<boost/beast", "http/server/"},
                                                     {"<Eigen/", "domain/forecast/estimate.cpp"},
                                                     {"<libpq-fe", "infra/postgres/"},
                                                     {"<librdkafka", "infra/log/kafka_"},
                                                     {"<pango/", "workflows/invoices/typesetter/"},
                                                     {"<cairo", "workflows/invoices/typesetter/"},
                                                     {"<CLI/", "cli/command_line.cpp"}};

/// Rules within a layer: files under `from`, except those under `except`, may not include anything under `to`.
struct Barrier {
    std::string_view from;
    std::optional<std::string_view> except;
    std::string_view to;
};
constexpr std::array barriers{
    Barrier{.from = "commands/", .except = "commands/writer/", .to = "commands/writer/"},
    Barrier{.from = "projections/", .except = "projections/runner/", .to = "projections/runner/"},
    Barrier{.from = "workflows/imports/files/", .to = "infra/"},
};

bool is_allowed(const std::string& file, std::string_view included) {
    if (included.starts_with('<')) {
        return std::ranges::all_of(kept_behind, [&](const auto& rule) {
            return !included.starts_with(rule.first) || file.starts_with(rule.second);
        });
    }
    const auto is_crossed = [&](const Barrier& barrier) {
        return file.starts_with(barrier.from) && !(barrier.except && file.starts_with(*barrier.except)) &&
               included.substr(1).starts_with(barrier.to);
    };
    if (std::ranges::any_of(barriers, is_crossed)) return false;
    const auto from = file.substr(0, file.find('/'));
    const std::string to(included.substr(1, included.find('/') - 1));
    return !included.contains("..") && (to == from || may_include.at(from).contains(to));
}

}  // namespace

TEST_CASE("includes go only in the directions that the architecture allows") {
    CHECK_FALSE(is_allowed("queries/a.cpp", R"("events/event.hpp")"));
    CHECK_FALSE(is_allowed("infra/a.hpp", "<libpq-fe.h>"));
    CHECK_FALSE(is_allowed("workflows/a.cpp", R"("http/call.hpp")"));
    CHECK_FALSE(is_allowed("commands/lodgings/a.cpp", R"("commands/writer/writer.hpp")"));
    CHECK_FALSE(is_allowed("projections/months/a.cpp", R"("projections/runner/follower.hpp")"));
    CHECK_FALSE(is_allowed("workflows/imports/files/a.cpp", R"("infra/files.hpp")"));
    int seen = 0;
    for (const auto& [folder, allowed] : may_include) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(source_path(folder))) {
            if (entry.path().extension() != ".cpp" && entry.path().extension() != ".hpp") continue;
            const auto file = entry.path().lexically_relative(source_path("")).string();
            const auto content = read_file(entry.path());
            for (const auto line : split(content, '\n')) {
                if (!line.starts_with("#include ")) continue;
                CHECK_MESSAGE(is_allowed(file, line.substr(9)), file, ": ", line);
                ++seen;
            }
        }
    }
    CHECK(seen > 300);
}

TEST_CASE("docs/settings.md has each row of the settings table") {
    const auto page = read_file(source_path("docs/settings.md"));
    for (const auto& setting : setting_table()) {
        const auto fallback = setting.fallback.empty() ? "" : fmt::format("`{}`", setting.fallback);
        const auto row = fmt::format("| `{}` | {} | {} |", setting.name, fallback, setting.help);
        CHECK_MESSAGE(page.contains(row), row);
    }
}

}  // namespace posada::test
