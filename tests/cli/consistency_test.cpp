#include "tests/support/history.hpp"

namespace posada::test {

TEST_CASE("a mistyped command or option gets the nearest word") {
    const auto complaint = [](std::vector<std::string> words) {
        const auto finished = run_posada(std::move(words));
        CHECK(finished.status == 2);
        return finished.err;
    };
    CHECK(complaint({"serch"}).contains("there is no command serch. Did you mean search?"));
    CHECK(complaint({"report", "pase"}).contains("Did you mean pace?"));
    CHECK(complaint({"report"}).contains("report takes one of: lodgings, occupancy, pace,"));
    CHECK(complaint({"xylophone"}).contains("posada takes one of: serve,"));
    CHECK(complaint({"search", "--checkin=2032-01-01"}).contains("Did you mean --check-in?"));
}

TEST_CASE("bash completes commands, the members of groups, and options") {
    const auto script = run_posada({"completion", "bash"}).out;
    const auto completed = [&](std::string_view words) {
        const auto call = fmt::format(R"(COMP_WORDS=(posada {}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
            _posada "$0" "${{COMP_WORDS[-1]}}"; echo "${{COMPREPLY[@]}}")",
                                      words);
        return run_program({"bash", "-c", script + call, POSADA_PROGRAM}).out;
    };
    CHECK(completed("se") == "serve search\n");
    CHECK(completed("report p") == "pace\n");
    CHECK(completed("report pace --from 2030-01-01 --lo") == "--lodging\n");
    CHECK(completed("import lodgings li") == "\n");
}

TEST_CASE("every command takes a lodging's name, and a plain date for an instant") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = admin.lodging({{"name", "Faro Viejo"}, {"timeZone", "Asia/Tokyo"}});
    std::ignore = admin.book(admin.lodging(), "06-10", "06-11").expect(201);
    // In Tokyo that is 05:00 on the 16th.
    node.set_clock("2032-01-15T20:00:00Z");
    std::ignore = admin.book(inn, "06-10", "06-12").expect(201);
    const auto run = [&](std::vector<std::string> words) {
        words.insert(words.end(), {"--lodging", "faro"});
        const auto finished = run_beside(node, words);
        CHECK_MESSAGE(finished.status == 0, finished.err);
        return finished.out;
    };
    const auto sold_as_of = [&](const char* date) {
        return Json::parse(run({"report", "occupancy", "--from", day("06-01"), "--to", day("06-30"), "--by", "total",
                                "--as-of", date, "--json"}))["items"][0]["roomNightsSold"];
    };
    CHECK(sold_as_of("2032-01-15") == 0);
    CHECK(sold_as_of("2032-01-16") == 2);
    CHECK(std::ranges::count(run({"events", "--since", "2032-01-16"}), '\n') == 1);
    CHECK(Json::parse(run({"export", "reservations", "--json"})).each("total") == Json::list({"200.00"}));
    CHECK(Json::parse(run({"what-if", "--json"}))["actual"]["roomNights"] == 2);
    CHECK(run({"report", "pace", "--from", day("06-01"), "--to", day("06-30")}).contains("200.00"));
    const auto reasons = run({"search", "--check-in", day("06-10"), "--nights", "1"});
    CHECK(reasons.contains("Not enough rooms are free on 2032-06-10."));
    CHECK(reasons.contains(day("06-09")));
}

}  // namespace posada::test
