#include <random>
#include <set>

#include "tests/support/given.hpp"
#include "tests/support/history.hpp"
#include "tests/workflows/imports/importing.hpp"

// Guests and staff send random requests while the days go by. None of them asks to correct the past, so whatever a
// report has said about a day that has passed, it must say ever after.
namespace posada::test {
namespace {

class Season {
public:
    explicit Season(unsigned seed) : random_(seed) {
        for (int i = 0; i < 2; ++i) add_lodging();
    }

    void live_one_day() {
        for (int i = 0; i < 30; ++i) step();
        today_ += Days(1);
        node_.set_clock(to_text(today_) + "T12:00:00Z");
        note_yesterdays_reports();
    }

    void check_the_past() {
        for (const auto& [target, answer] : said_) {
            CAPTURE(target);
            REQUIRE(report(target) == answer);
        }
    }

    void check_rebuild_and_replay() {
        rebuild_and_wait(admin_);
        check_the_past();
        CHECK(run_beside(node_, {"verify"}).status == 0);
        for (const auto& inn : inns_) {
            const auto outcome =
                Json::parse(run_beside(node_, {"what-if", "--json", "--lodging", inn["id"].str()}).out);
            CHECK(outcome["whatIf"] == outcome["actual"]);
        }
    }

    /// How many steps of each kind were accepted.
    std::map<std::string, int> accepted;

private:
    int pick(int from, int to) { return from + static_cast<int>(random_() % static_cast<unsigned>(to - from + 1)); }
    const Json& any(const std::vector<Json>& items) { return items.at(random_() % items.size()); }
    std::string near_today(int from, int to) { return to_text(today_ + Days(pick(from, to))); }
    Json room_code() { return pick(0, 1) == 0 ? "standard" : "suite"; }
    void tally(const std::string& kind, const Answer& answer) {
        REQUIRE(answer.status < 500);
        if (answer.status < 300) ++accepted[kind];
    }

    void step() {
        const int kind = stays_.empty() ? 0 : pick(0, 24);
        const auto inn = any(inns_);
        if (kind < 5) {
            book(inn);
        } else if (kind < 9) {
            act_as_guest(recent_stay());
        } else if (kind < 13) {
            act_as_staff(recent_stay());
        } else if (kind < 16) {
            change_calendar(inn);
        } else if (kind < 19) {
            edit_lodging(inn);
        } else if (kind < 24) {
            work_the_desk(recent_stay());
        } else {
            do_something_rare(inn);
        }
    }

    Json recent_stay() { return stays_.at(stays_.size() - 1 - (random_() % std::min<std::size_t>(stays_.size(), 12))); }

    Json random_rooms() {
        std::vector<Json> rooms{room({{"units", pick(3, 9)}, {"price", pick(50, 150)}})};
        if (pick(0, 5) > 0)
            rooms.push_back(
                room({{"code", "suite"}, {"units", pick(3, 9)}, {"price", pick(200, 400)}, {"pricing", "per_guest"}}));
        return Json::list(rooms);
    }

    void add_lodging() {
        inns_.push_back(admin_.lodging({{"spotId", any(spots_)["id"]},
                                        {"roomTypes", random_rooms()},
                                        {"cancellationPolicy", {{"freeDays", 3}, {"feePercent", 40}}}}));
    }

    void book(const Json& inn) {
        const int start = pick(0, 4);
        const auto body = Client::booking(inn, "", "")
                              .with({{"checkIn", near_today(start, start)},
                                     {"checkOut", near_today(start + 1, start + 6)},
                                     {"roomType", room_code()},
                                     {"hold", pick(0, 7) == 0}});
        const auto answer = admin_.post("/reservations", body);
        tally("book", answer);
        if (answer.status == 201) stays_.push_back(answer.expect(201));
    }

    Json random_change() {
        const int rooms = pick(1, 2);
        return any({Json{{"checkIn", near_today(-2, 6)}}, Json{{"checkOut", near_today(-1, 9)}},
                    Json{{"checkIn", near_today(5, 6)}, {"checkOut", near_today(7, 9)}},
                    Json{{"roomType", room_code()}}, Json{{"rooms", rooms}, {"guests", {{"adults", pick(rooms, 3)}}}}});
    }

    /// What the guest owes for having cancelled, or would owe for cancelling now, in cents.
    std::int64_t owed(const Json& stay) {
        auto fee = admin_.get(path_of("reservations", stay)).expect(200)["cancellationFee"];
        if (fee == nullptr) fee = admin_.get(path_of("reservations", stay, "/cancellation")).expect(200)["fee"];
        return fee == nullptr ? 0 : money(fee.str()).minor;
    }

    void act_as_guest(const Json& stay) {
        auto guest = admin_.as(stay["code"]);
        const auto before = owed(stay);
        if (const int kind = pick(0, 7); kind < 2) {
            tally("guest's status", guest.set_status(stay, kind == 0 ? "cancelled" : "created"));
        } else {
            tally(before > 0 ? "change with a fee owed" : "guest's change",
                  guest.patch(path_of("reservations", stay), random_change()));
        }
        REQUIRE(owed(stay) >= before);
    }

    void act_as_staff(const Json& stay) {
        const auto now = admin_.get(path_of("reservations", stay)).expect(200);
        const bool has_begun = now["checkIn"].str() < to_text(today_);
        // Setting the status of a stay that has begun is how staff say that it did not happen.
        if (has_begun || pick(0, 1) == 0) {
            tally(has_begun ? "change in mid-stay" : "staff's change",
                  admin_.patch(path_of("reservations", stay), random_change()));
        } else if (pick(0, 1) == 0) {
            tally("deadline",
                  admin_.set_status(stay, "pending_payment", {{"expiresAt", near_today(1, 5) + "T11:00:00Z"}}));
        } else {
            tally("staff's status", admin_.set_status(stay, pick(0, 1) == 0 ? "accepted" : "rejected"));
        }
    }

    /// Whatever is done, the folio keeps the lines that it had.
    void work_the_desk(const Json& stay) {
        const auto path = path_of("reservations", stay);
        const std::array<std::tuple<const char*, const char*, Json>, 7> steps{{
            {"POST", "/check-in", nullptr},
            {"POST", "/check-in", nullptr},
            {"POST", "/check-out", {{"force", true}}},
            {"POST", "/charges", {{"description", "Laundry"}, {"amount", pick(1, 9)}}},
            {"POST", "/payments", {{"method", "cash"}, {"amount", pick(1, 99)}}},
            {"PATCH", "", {{"roomType", room_code()}, {"from", near_today(0, 3)}, {"nightlyPrice", pick(1, 99)}}},
            {"PATCH", "", {{"checkOut", near_today(1, 9)}, {"guests", {{"adults", 2}}}, {"nightlyPrice", pick(1, 99)}}},
        }};
        const auto& [method, name, body] = steps.at(pick(0, 6));
        tally(fmt::format("desk {}", name), admin_.call(method, path + name, body));
        const auto lines = admin_.get(path + "/folio").expect(200)["lines"].each("amount").items();
        const auto earlier = std::exchange(folio_lines_[path], lines);
        REQUIRE(std::ranges::mismatch(earlier, lines).in1 == earlier.end());
    }

    void change_calendar(const Json& inn) {
        const Json nights{{"roomType", room_code()}, {"from", near_today(-4, 1)}, {"to", near_today(-1, 3)}};
        const int kind = pick(0, 3);
        if (kind == 0 && !blocks_.empty()) {
            tally("unblock", admin_.remove(blocks_.back()));
            blocks_.pop_back();
        } else if (kind == 1) {
            const auto answer = admin_.post(path_of("lodgings", inn, "/blocks"), nights);
            if (answer.status == 201)
                blocks_.push_back(path_of("lodgings", inn, "/blocks/" + answer.expect(201)["id"].str()));
        } else {
            tally("calendar", admin_.patch(path_of("lodgings", inn, "/calendar"),
                                           nights.with(any({Json{{"units", pick(2, 9)}}, Json{{"units", nullptr}},
                                                            Json{{"price", pick(1, 99)}}, Json{{"price", nullptr}}}))));
        }
    }

    void edit_lodging(const Json& inn) {
        const std::array<std::pair<const char*, Json>, 4> edits{{
            {"rooms", {{"roomTypes", random_rooms()}}},
            {"currency", {{"roomTypes", random_rooms()}, {"currency", pick(0, 3) == 0 ? "UYU" : "USD"}}},
            {"spot", {{"spotId", any(spots_)["id"]}}},
            {"time zone", {{"timeZone", pick(0, 1) == 0 ? "America/Los_Angeles" : "Asia/Tokyo"}}},
        }};
        const auto& [kind, changes] = edits.at(pick(0, 3));
        tally(kind, admin_.patch(path_of("lodgings", inn), changes));
    }

    void do_something_rare(const Json& inn) {
        const int kind = pick(0, 5);
        if (kind == 0) {
            tally("delete", admin_.remove(path_of("lodgings", inn, "?cancelReservations=true")));
            add_lodging();
        } else if (kind == 1) {
            tally("erase", admin_.remove(path_of("reservations", recent_stay(), "/contact")));
        } else if (kind == 2 || exported_.empty()) {
            exported_ = admin_.get("/exports/reservations", {{"format", "csv"}}).body;
        } else {
            const auto report = imported(admin_, "reservations", exported_);
            REQUIRE(report["created"].str() + ' ' + report["updated"].str() + ' ' + report["conflictCount"].str() ==
                    "0 0 0");
            ++accepted["import an old export"];
        }
    }

    Json report(const std::string& target) {
        const auto answer = admin_.call("GET", target);
        return answer.status == 404 ? Json() : answer.expect(200)["items"];
    }

    void note_yesterdays_reports() {
        // A command makes the writer record the deadlines that the jump of the clock has passed.
        std::ignore = admin_.post("/categories", {{"name", unique("Category ")}}).expect(201);
        const auto yesterday = to_text(today_ - Days(1));
        const auto note = [&](std::string_view name, std::string_view scope, const Json& subject,
                              std::string_view days) {
            const auto target = fmt::format("/reports/{}?{}={}&{}", name, scope, subject["id"].str(), days);
            said_[target] = report(target);
        };
        const auto nights = fmt::format("from={0}&to={0}", yesterday);
        const auto pace = fmt::format("from=2032-01-15&to=2032-03-01&since={0}&until={0}", yesterday);
        for (const auto& spot : spots_) {
            note("occupancy", "spot", spot, nights);
            note("lodgings", "spot", spot, nights);
            note("pace", "spot", spot, pace);
        }
        for (const auto& inn : inns_) {
            note("occupancy", "lodging", inn, nights);
            note("takings", "lodging", inn, nights);
            note("pace", "lodging", inn, pace);
            note("forecast", "lodging", inn, fmt::format("from=2032-01-15&to=2032-03-01&asOf={}T00:00:00Z", yesterday));
        }
    }

    std::mt19937 random_;
    TestNode node_;
    Client admin_ = node_.admin();
    Date today_ = on("01-15");
    std::vector<Json> spots_{admin_.spot(), admin_.spot()};
    std::vector<Json> inns_;
    std::vector<Json> stays_;
    std::vector<std::string> blocks_;
    std::string exported_;
    std::map<std::string, std::vector<Json>> folio_lines_;
    std::map<std::string, Json> said_;
};

}  // namespace

TEST_CASE("as the days go by, the reports on past days never change, and no guest lowers the fee that they owe") {
    std::set<std::string> kinds;
    for (unsigned seed = 1; seed <= 3; ++seed) {
        CAPTURE(seed);
        Season season(seed);
        for (int day = 0; day < 14; ++day) season.live_one_day();
        season.check_the_past();
        season.check_rebuild_and_replay();
        for (const auto& [kind, count] : season.accepted) kinds.insert(kind);
    }
    CHECK(kinds.size() == 22);
}

}  // namespace posada::test
