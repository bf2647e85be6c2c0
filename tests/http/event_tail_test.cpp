#include <deque>
#include <mutex>
#include <thread>

#include "domain/unicode.hpp"
#include "http/views/tail_slots.hpp"
#include "tests/support/history.hpp"

namespace posada::test {
namespace {

/// A client of the live tail, on a thread of its own. It is connected once it is made.
class TailListener {
public:
    TailListener(const Client& client, const cli::Query& query, http::Headers headers = {}) : client_(client) {
        const cli::ClientRequest request{.target = cli::with_query("/api/v1/events/stream", query),
                                         .headers = std::move(headers),
                                         .receive = [this](std::string_view piece) { return hear(piece); }};
        thread_ = std::jthread([this, request] { status_ = client_.send(request).status; });
        REQUIRE(eventually([&] { return !fields("retry").empty() || status() != 0; }));
    }
    ~TailListener() { leave(); }

    void leave() { leaving_ = true; }
    /// 0 while the stream is open.
    [[nodiscard]] int status() const { return status_; }

    /// The values of the whole lines that start with that name.
    std::vector<std::string> fields(const std::string& name) {
        const std::scoped_lock lock(mutex_);
        std::vector<std::string> values;
        for (const auto line : split(std::string_view(heard_).substr(0, heard_.rfind('\n') + 1), '\n')) {
            if (line.starts_with(name + ": ")) values.emplace_back(line.substr(name.size() + 2));
        }
        return values;
    }

    /// Waits for that many events.
    Json subjects(std::size_t count) {
        REQUIRE(eventually([&] { return fields("data").size() >= count; }));
        std::vector<Json> all;
        for (const auto& data : fields("data")) all.push_back(Json::parse(data)["subject"]);
        return Json::list(all);
    }

private:
    bool hear(std::string_view piece) {
        const std::scoped_lock lock(mutex_);
        heard_ += piece;
        return !leaving_;
    }

    Client client_;
    std::mutex mutex_;
    std::string heard_;
    std::atomic<bool> leaving_ = false;
    std::atomic<int> status_ = 0;
    std::jthread thread_;
};

}  // namespace

TEST_CASE("the live tail starts at the end, and resumes after any event's id") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging();
    const cli::Query of_inn{{"lodging", inn["id"].str()}};
    TailListener live(admin, of_inn);
    std::vector<Json> made;
    made.reserve(3);
    for (const auto* month : {"06", "07", "08"}) {
        made.push_back(admin.book(inn, month + std::string("-01"), month + std::string("-02")).expect(201)["id"]);
        std::ignore = admin.lodging();
    }
    CHECK(live.subjects(3) == Json::list(made));

    const auto ids = live.fields("id");
    TailListener from_opening(admin, of_inn, {{"Last-Event-ID", ids.at(0)}});
    TailListener resumed(admin, {of_inn.front(), {"cursor", "0:0"}}, {{"Last-Event-ID", ids.at(1)}});
    TailListener from_start(admin, {of_inn.front(), {"cursor", "0:0"}, {"limit", "1"}});
    CHECK(from_opening.subjects(3) == Json::list(made));
    CHECK(resumed.subjects(2) == Json::list({made[1], made[2]}));
    CHECK(from_start.subjects(4) == Json::list({inn["id"], made[0], made[1], made[2]}));
    CHECK(admin.call("GET", "/events/stream", nullptr, {{"Last-Event-ID", "7"}}).verdict() ==
          "400 invalid_request Last-Event-ID");
    for (auto* listener : {&live, &from_opening, &resumed}) listener->leave();
}

TEST_CASE("a tail keeps to its caller's lodgings, and ends with its token") {
    auto admin = shared_node().admin();
    const auto own = admin.lodging();
    auto manager = admin.staff({{"role", "manager"}, {"lodgingIds", Json::list({own["id"]})}});
    TailListener tail(manager, {});
    std::ignore = admin.book(admin.lodging(), "06-10", "06-11").expect(201);
    const auto seen = Json::list({admin.book(own, "06-10", "06-11").expect(201)["id"]});
    CHECK(tail.subjects(1) == seen);

    std::ignore = manager.remove("/sessions/current").expect(204);
    std::ignore = admin.book(own, "07-10", "07-11").expect(201);
    CHECK(eventually([&] { return tail.status() == 200; }));
    CHECK(tail.subjects(1) == seen);
}

TEST_CASE("a caller's tails are limited in number, and one that leaves frees its seat") {
    auto analyst = shared_node().admin().staff({{"role", "analyst"}});
    std::deque<TailListener> tails;
    for (std::size_t n = 0; n < http::TailSlots::max_per_caller; ++n)
        CHECK(tails.emplace_back(analyst, cli::Query{}).status() == 0);
    const auto one_more = [&] { return analyst.send({.method = "HEAD", .target = "/api/v1/events/stream"}); };
    CHECK(one_more().status == 429);
    CHECK(one_more().header("Retry-After") == "2");

    for (auto& tail : tails) tail.leave();
    CHECK(eventually([&] { return one_more().header("Content-Type") == "text/event-stream"; }));
}

TEST_CASE("all callers' tails together are limited too") {
    http::TailSlots slots;
    std::vector<http::TailSlots::Slot> taken(http::TailSlots::max_in_all);
    for (int n = 0; auto& slot : taken) slot = ok(slots.take(std::to_string(++n)));
    CHECK(verdict(slots.take("another")) == "rate_limited");
    taken.pop_back();
    CHECK(verdict(slots.take("another")) == "ok");
}

}  // namespace posada::test
