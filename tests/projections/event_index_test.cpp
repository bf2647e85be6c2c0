#include <random>

#include "projections/read_models.hpp"
#include "tests/support/history.hpp"

namespace posada::test {

TEST_CASE("each event's copy is found again, however the events were batched and whichever of them are copied") {
    pg::Connection db(fresh_database(), "SET search_path = copies");
    projections::ReadModels("copies", 1).prepare(db);
    std::mt19937 dice(3);  // NOLINT(*-msc*, *-random-generator-seed)
    std::vector<std::optional<std::string>> model;
    std::vector<std::string> copies;
    for (int round = 0; round < 30; ++round) {
        std::vector<projections::LoggedEvent> batch(1 + (dice() % 100));
        for (auto& logged : batch) {
            const auto number = std::ssize(model);
            logged = {.position = Position(number),
                      .event = {.fact = RegionAdded{}},
                      .body = fmt::format("{{\"n\":\n{}}}", number),
                      .body_is_in_log = dice() % 50 == 0};
            auto& expected = model.emplace_back();
            if (!logged.body_is_in_log) expected = copies.emplace_back(fmt::format(R"({{"n": {}}})", number));
        }
        projections::project_event_index(db, batch);
    }

    CHECK((db.run("SELECT body FROM events ORDER BY position").all<std::optional<std::string>>() == model));
    CHECK((db.run("SELECT body FROM event_bodies ORDER BY position").all<std::string>() == copies));
    CHECK(db.run("SELECT count(*) FROM event_runs").one<std::size_t>() < copies.size() / 8);
}

}  // namespace posada::test
