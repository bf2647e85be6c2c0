#include "cli/progress_bar.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_node.hpp"

namespace posada::test {
namespace {

Finished run_as_importing_admin(std::vector<std::string> arguments, std::string_view input = "") {
    return run_posada(std::move(arguments),
                      {{"POSADA_URL", shared_node().url()}, {"POSADA_TOKEN", shared_node().admin().token()}}, input);
}

}  // namespace

TEST_CASE("posada import exits with 0, 1 or 2, and says what it did") {
    const auto spot = shared_node().admin().spot()["id"].str();
    const auto import = [&](std::string_view file, std::vector<std::string> options = {}) {
        options.insert(options.begin(), {"import", "lodgings", "-", "--spot", spot});
        return run_as_importing_admin(options, file);
    };
    const auto good = import("a,b,c\nCasa,Sol,x\n", {"--map", "name=a+b", "--set", "stars=3", "--json"});
    CHECK(good.status == 0);
    CHECK(good.out.starts_with(R"({"created":1,"updated":0,"unchanged":0,"rejected":[],)"));
    CHECK(good.err.empty());

    const auto partly = import("name,stars,web\nCasa Sol,3,\nMal,9,\n", {"--dry-run"});
    CHECK(partly.status == 1);
    CHECK(partly.out.contains("Unused columns: web\n"));
    CHECK(partly.out.contains("Row 3 rejected: stars must be a whole number of stars from 1 to 5\n"));
    CHECK(partly.out.ends_with(
        "2 rows: 0 created, 0 updated, 1 unchanged, 1 rejected. A dry run: nothing was written.\n"));

    const auto unmapped = import("a,b\nCasa,Sol\n");
    CHECK(unmapped.status == 2);
    CHECK(unmapped.err.contains("--map name=COLUMN. Its columns are: a, b."));
    CHECK(run_as_importing_admin({"import", "lodgings", fresh_folder() / "missing.csv"}).status == 2);
}

TEST_CASE("posada export writes a whole file or none, which posada import takes back") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging();
    std::ignore = admin.book(inn, "06-10", "06-12").expect(201);
    const auto folder = fresh_folder();
    CHECK(run_as_importing_admin({"export", "reservations", "--lodging", "nope", "--output", folder / "all.json"})
              .status == 1);
    CHECK(std::filesystem::is_empty(folder));
    CHECK(run_as_importing_admin(
              {"export", "reservations", "--lodging", inn["id"].str(), "--output", folder / "all.json"})
              .status == 0);
    CHECK(Json::parse(read_file(folder / "all.json")).size() == 1);
    CHECK(run_as_importing_admin({"import", "reservations", folder / "all.json"}).out.contains("1 unchanged"));
    CHECK(run_as_importing_admin({"export", "lodgings", "--spot", inn["spotId"].str()})
              .out.starts_with("id,reference,name,"));
}

TEST_CASE("the progress bar shows a share once the total is known") {
    const cli::ProgressBar bar("Importing");
    CHECK(bar.line(7, 0) == "Importing 7");
    CHECK(bar.line(1, 2) == "Importing [###############---------------]  50% 1/2");
}

}  // namespace posada::test
