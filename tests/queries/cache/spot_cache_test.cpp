#include <random>

#include "http/services.hpp"
#include "tests/support/history.hpp"

namespace posada::test {
namespace {

/// Random writes of every kind that search or the lodging report depends on, around the ends of months.
class RestlessSpots {
public:
    explicit RestlessSpots(TestNode& node) : admin_(node.admin()) {
        for (int made = 0; made < 2; ++made) spots.push_back(admin_.spot()["id"]);
        for (int made = 0; made < 3; ++made) add_lodging();
    }

    /// Some are refused, which is as good a case as any.
    void write() {
        const auto inn = any(inns_);
        const auto stay = this->stay();
        const Json range{{"from", stay["checkIn"]}, {"to", stay["checkOut"]}};
        const int kind = made_.empty() ? 0 : pick(12);
        Answer answer;
        if (kind < 4) {
            const Json party{{"rooms", 1 + pick(2)}, {"guests", {{"adults", 2}}}, {"hold", kind == 3}};
            answer = admin_.book(inn, "06-01", "06-02", stay.with(party));
            if (answer.status == 201) made_.push_back(answer.expect(201));
        }
        if (kind == 4)
            answer = admin_.set_status(any(made_), std::array{"cancelled", "accepted", "no_show"}.at(pick(3)));
        if (kind == 5) answer = admin_.patch(path_of("reservations", any(made_)), stay);
        if (kind == 6)
            answer = admin_.patch(path_of("lodgings", inn, "/calendar"), range.with({{"price", 1 + pick(200)}}));
        if (kind == 7) answer = admin_.post(path_of("lodgings", inn, "/blocks"), range);
        if (kind == 8)
            answer =
                admin_.patch(path_of("lodgings", inn),
                             {{"spotId", any(spots)}, {"open", pick(4) > 0}, {"latitude", 1}, {"longitude", pick(4)}});
        if (kind == 9) {
            const auto made = any(made_);
            answer = admin_.as(made["code"])
                         .post(path_of("reservations", made, "/review"), {{"score", 1 + pick(5)}, {"text", "Fine"}});
        }
        if (kind == 10 && pick(4) == 0) answer = admin_.remove(path_of("lodgings", inn, "?cancelReservations=true"));
        if (kind == 11 && pick(2) == 0) answer = admin_.patch(path_of("lodgings", add_lodging()), {{"stars", 5}});
        REQUIRE(answer.status < 500);
    }

    Json stay() {
        const auto first = parsed<Date>(day(pick(2) == 0 ? "05-28" : "06-27")) + Days(pick(6));
        return {{"checkIn", to_text(first)}, {"checkOut", to_text(first + Days(1 + pick(pick(8) == 0 ? 35 : 3)))}};
    }

    std::vector<Json> spots;

private:
    int pick(std::size_t count) { return static_cast<int>(random_() % count); }
    Json any(const std::vector<Json>& all) { return all.at(pick(all.size())); }
    Json add_lodging() {
        return inns_.emplace_back(
            admin_.lodging({{"spotId", any(spots)}, {"roomTypes", Json::list({room({{"units", 12}})})}}));
    }

    std::mt19937 random_{7};  // NOLINT(*-random-generator-seed, cert-msc*): a failure must repeat
    Client admin_;
    std::vector<Json> inns_;
    std::vector<Json> made_;
};

}  // namespace

TEST_CASE("answers from the cache are those from the database, after any write on another node") {
    TestNode writer(SettingValues{{"partitions", "3"}, {"cache-megabytes", "0"}});
    TestNode reader({{"database-url", writer.settings.at("database-url")}, {"role", "queries"}});
    auto uncached = writer.admin();
    auto cached = reader.admin();
    RestlessSpots world(writer);

    int offers = 0;
    int reports = 0;
    for (int round = 0; round < 150; ++round) {
        world.write();
        const auto position = writer.services().freshness.log_end().text();
        const auto ask = [&](Client& client, const std::string& path) {
            return client.call("GET", path, nullptr, {{"Posada-Position", position}});
        };
        for (const auto& spot : world.spots) {
            const auto stay = world.stay();
            const auto search = fmt::format("/offers?sort=score&spot={}&checkIn={}&checkOut={}", spot.str(),
                                            stay["checkIn"].str(), stay["checkOut"].str());
            const auto report = fmt::format("/reports/lodgings?spot={}&from={}&to={}", spot.str(),
                                            stay["checkIn"].str(), stay["checkOut"].str());
            CAPTURE(round);
            CAPTURE(stay);
            const auto expected = ask(uncached, search).expect(200);
            REQUIRE(ask(cached, search).expect(200) == expected);
            const auto in_area = fmt::format("/offers?bbox=0,0,2,2&checkIn={}&checkOut={}", stay["checkIn"].str(),
                                             stay["checkOut"].str());
            // A keyword has the lodgings found by SQL.
            REQUIRE(ask(cached, in_area).expect(200) == ask(uncached, in_area + "&q=quiet").expect(200));
            // With a moment, the report counts the reservations themselves.
            const auto counted = ask(uncached, report + "&asOf=2033-01-01T00:00:00Z");
            REQUIRE(ask(cached, report).body == counted.body);
            offers += expected["items"].size();
            reports += counted.status == 200 ? 1 : 0;
        }
    }
    CHECK(offers > 200);
    CHECK(reports > 100);
    CHECK(reader.services().spots.bytes() > 0);
    CHECK(writer.services().spots.bytes() == 0);
}

TEST_CASE("a rebuild empties the cache") {
    TestNode node;
    auto admin = node.admin();
    const auto inn = admin.lodging();
    std::ignore = admin.book(inn, "06-10", "06-12").expect(201);
    std::ignore = admin.get("/reservations").expect(200);
    node.database().script("DELETE FROM months");
    CHECK(admin.offers(inn, "06-10", "06-12").size() == 1);
    rebuild_and_wait(admin);
    CHECK(eventually([&] { return admin.offers(inn, "06-10", "06-12").size() == 0; }));
}

}  // namespace posada::test
