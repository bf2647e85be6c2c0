#include <future>

#include "domain/unicode.hpp"
#include "infra/ical/read.hpp"
#include "tests/support/test_node.hpp"
#include "tests/support/web_receiver.hpp"

namespace posada::test {
namespace {

/// As channels write them: bare line feeds, no DTSTAMP, the end first, a folded line, and new UIDs each time.
/// Each stay is "0610-0612".
std::string channel_file(const std::vector<std::string>& stays) {
    std::string file = "BEGIN:VCALENDAR\nPRODID;X-SOURCE=A:-//Channel\\, Ltd//EN\nVERSION:2.0\n";
    for (const auto& stay : stays) {
        file += fmt::format(
            "BEGIN:VEVENT\nDTEND;VALUE=DATE:2032{}\nDTSTART;VALUE=DATE:2032{}\nUID:{}@example.com\n"
            "DESCRIPTION:A line that\n  is folded\nSUMMARY:Reserved for a named guest\nEND:VEVENT\n",
            stay.substr(5), stay.substr(0, 4), unique(""));
    }
    return file + "END:VCALENDAR\n";
}

/// A lodging's calendars, as its host works with them.
struct FeedScene {
    Client host;
    Json inn;

    explicit FeedScene(TestNode& node, int units = 1)
        : host(node.admin()), inn(host.lodging({{"roomTypes", Json::list({room({{"units", units}})})}})) {}

    [[nodiscard]] std::string path(std::string_view rest) const { return path_of("lodgings", inn, rest); }
    [[nodiscard]] std::string feed_path(const Json& feed, std::string_view rest = "") const {
        return path(path_of("feeds", feed, rest));
    }

    Json feed(const Json& fields = Json::object()) {
        return host.post(path("/feeds"), Json{{"name", "Channel"}}.with(fields)).expect(201);
    }
    Json link(const Json& fields = Json::object()) { return host.post(path("/calendar-links"), fields).expect(201); }
    Json blocks() { return host.get(path("/blocks")).expect(200)["items"]; }

    Answer upload(const Json& feed, std::string file) {
        return host.send({.method = "PUT",
                          .target = "/api/v1" + feed_path(feed, "/calendar"),
                          .headers = {{"Content-Type", "text/calendar"}},
                          .body = std::move(file)});
    }

    [[nodiscard]] Answer follow(const Json& link) const {
        const auto url = link["url"].str();
        return host.as("").send({.target = url.substr(url.find("/api/v1")) + "?nocache=1"});
    }

    /// "06-10/06-12 …"
    [[nodiscard]] std::string exported(const Json& link) const {
        std::string text;
        for (const auto stay : ok(ical::read_stays(follow(link).body, {}, parsed<Date>(day("01-15"))))) {
            text += fmt::format(" {}/{}", to_text(stay.check_in).substr(5), to_text(stay.check_out).substr(5));
        }
        return std::string(trim(text));
    }
};

}  // namespace

TEST_CASE("each upload replaces its feed's blocks, and no others") {
    FeedScene scene(shared_node());
    const auto feed = scene.feed();
    CHECK(scene.upload(scene.feed(), channel_file({"1201-1202"})).verdict() == "200");
    CHECK(scene.upload(feed, channel_file({"0610-0620", "0701-0703", "0801-0803"})).expect(200)["blockCount"] == 3);
    const auto before = scene.blocks();
    CHECK(before[0]["to"] == day("06-19"));
    CHECK(before[0]["note"] == "Channel");
    CHECK(scene.host.book(scene.inn, "06-19", "06-20").verdict() == "409 sold_out");
    CHECK(scene.host.book(scene.inn, "06-20", "06-21").verdict() == "201");

    const auto synced = scene.upload(feed, channel_file({"0617-0620", "0701-0703"})).expect(200);
    CHECK(synced["lastSyncAt"] == synced["lastAttemptAt"]);
    CHECK(scene.blocks().each("from") == Json::list({day("06-17"), day("07-01"), day("12-01")}));
    CHECK(scene.blocks()[1]["id"] == before[1]["id"]);
    CHECK_FALSE(scene.host.get("/events", {{"lodging", scene.inn["id"]}}).body.contains("named guest"));

    CHECK(scene.host.remove(scene.feed_path(feed)).verdict() == "204");
    CHECK(scene.blocks().each("from") == Json::list({day("12-01")}));
    CHECK(scene.upload(feed, channel_file({})).verdict() == "404 not_found");
}

TEST_CASE("a broken upload keeps the old blocks, and an empty calendar clears them") {
    FeedScene scene(shared_node());
    const auto feed = scene.feed();
    const auto good = scene.upload(feed, channel_file({"0610-0612"})).expect(200);
    const auto next = channel_file({"0701-0703", "0801-0803"});
    CHECK(scene.upload(feed, "<html>Try later</html>").verdict() == "400 invalid_request calendar");
    CHECK(scene.upload(feed, next.substr(0, next.rfind("BEGIN:VEVENT"))).verdict() == "400 invalid_request calendar");

    const auto shown = scene.host.get(scene.feed_path(feed)).expect(200);
    CHECK(shown["lastError"] == "calendar must be whole: it ends before END:VCALENDAR");
    CHECK(shown["lastSyncAt"] == good["lastSyncAt"]);
    CHECK(scene.blocks().each("from") == Json::list({day("06-10")}));
    CHECK(scene.upload(feed, channel_file({})).expect(200)["lastError"] == nullptr);
    CHECK(scene.blocks().size() == 0);
    CHECK(scene.host.post(scene.feed_path(feed, "/sync"), nullptr).verdict() == "409 not_active");
}

TEST_CASE("a clash with a reservation is shown until it is resolved") {
    FeedScene scene(shared_node());
    const auto made = scene.host.book(scene.inn, "06-11", "06-14").expect(201);
    CHECK(scene.host.book(scene.inn, "06-08", "06-10").verdict() == "201");
    const auto clashes = scene.upload(scene.feed(), channel_file({"0610-0613", "0614-0616"})).expect(200)["clashes"];
    REQUIRE(clashes.size() == 1);
    CHECK(clashes[0]["clashes"] == Json::list({day("06-11"), day("06-12")}));
    CHECK(clashes[0]["clashesWith"] == Json::list({made["id"]}));
    CHECK(scene.host.set_status(made, "cancelled").verdict() == "200");
    CHECK(scene.host.get(scene.path("/feeds")).expect(200)["items"][0]["clashes"].size() == 0);
}

TEST_CASE("a URL is polled, also after a restart, and a failed fetch keeps the old blocks") {
    WebReceiver channel;
    TestNode node(SettingValues{{"outbound-allow", "127.0.0.1"}});
    FeedScene scene(node);
    channel.answer("/a.ics", {.body = channel_file({"0610-0612"})});
    const auto feed = scene.feed({{"url", channel.url("/a.ics")}});
    REQUIRE(eventually([&] { return scene.host.get(scene.feed_path(feed)).expect(200)["lastSyncAt"] != nullptr; }));
    CHECK(scene.blocks().size() == 1);

    const auto error_after = [&](http::Response response) {
        channel.answer("/a.ics", std::move(response));
        const auto shown = scene.host.post(scene.feed_path(feed, "/sync"), nullptr).expect(200);
        CHECK(shown["blockCount"] == 1);
        return shown["lastError"].str();
    };
    CHECK(error_after({.status = 500, .body = channel_file({})}) ==
          "The calendar cannot be fetched: its server answered 500");
    CHECK(error_after({.body = "<!doctype html>"}).starts_with("calendar must be an iCalendar file"));
    CHECK(error_after({.body = std::string(ical::max_file_bytes + 1, ' ')}).contains("bytes long"));

    node.stop();
    channel.answer("/a.ics", {.body = channel_file({"0610-0612", "0701-0702"})});
    node.set_clock("2032-01-15T12:20:00Z");
    node.start();
    auto host = node.admin();
    CHECK(eventually([&] { return host.get(scene.feed_path(feed)).expect(200)["lastError"] == nullptr; }));
    CHECK(host.get(scene.feed_path(feed)).expect(200)["blockCount"] == 2);
    CHECK(channel.requests("/a.ics").size() == 5);

    CHECK(host.remove(scene.path("")).verdict() == "204");
    CHECK(eventually([&] { return node.database().run("SELECT FROM vault.feeds").empty(); }));
}

TEST_CASE("a fetch that is under way does not bring back a deleted feed's blocks") {
    WebReceiver channel;
    TestNode node(SettingValues{{"outbound-allow", "127.0.0.1"}});
    FeedScene scene(node);
    channel.hang("/");
    const auto feed = scene.feed({{"url", channel.url("/")}});
    auto syncing = std::async(std::launch::async, [&, other = scene.host]() mutable {
        return other.post(scene.feed_path(feed, "/sync"), nullptr).verdict();
    });
    std::ignore = channel.request("/", 1);
    CHECK(scene.host.remove(scene.feed_path(feed)).verdict() == "204");
    channel.answer("/", {.body = channel_file({"0610-0612"})});
    CHECK(syncing.get() == "404 not_found");
    CHECK(scene.blocks().size() == 0);
}

TEST_CASE("a calendar link shows stays up to check-out, without names, until it is withdrawn") {
    FeedScene scene(shared_node());
    const auto link = scene.link();
    CHECK(scene.exported(link).empty());
    const auto made = scene.host.book(scene.inn, "02-28", "03-01").expect(201);
    CHECK(scene.host.book(scene.inn, "03-01", "03-02", {{"hold", true}}).verdict() == "201");
    CHECK(scene.host.set_status(scene.host.book(scene.inn, "04-01", "04-02").expect(201), "cancelled").verdict() ==
          "200");
    CHECK(scene.host.post(scene.path("/blocks"), {{"from", day("05-01")}, {"to", day("05-02")}, {"note", "Painting"}})
              .verdict() == "201");
    CHECK(scene.host.patch(scene.path("/calendar"), {{"from", day("06-01")}, {"to", day("06-30")}, {"closed", true}})
              .verdict() == "200");

    CHECK(scene.exported(link) == "02-28/03-01 03-01/03-02 05-01/05-03 06-01/07-01");
    const auto answer = scene.follow(link);
    CHECK(answer.header("Content-Type") == "text/calendar; charset=utf-8");
    CHECK(answer.body.contains("DTSTART;VALUE=DATE:20320228\r\nDTEND;VALUE=DATE:20320301\r\n"));
    for (const auto& secret : std::vector<std::string>{"Ñandú", "guest@", "Painting", made["code"].str()})
        CHECK_FALSE(answer.body.contains(secret));

    CHECK(scene.host.get(scene.path("/calendar-links")).expect(200)["items"] == Json::list({link}));
    CHECK(scene.host.remove(scene.path(path_of("calendar-links", link))).verdict() == "204");
    CHECK(scene.follow(link).verdict() == "404 not_found");
    CHECK(scene.host.get("/calendars/%00%FF.ics").verdict() == "404 not_found");
}

TEST_CASE("a calendar link passes on only the feeds that it names, and can show only full nights") {
    FeedScene scene(shared_node(), 2);
    const auto named = scene.feed();
    CHECK(scene.host.book(scene.inn, "06-10", "06-20").verdict() == "201");
    CHECK(scene.upload(named, channel_file({"0608-0612", "0612-0613"})).verdict() == "200");
    CHECK(scene.upload(scene.feed(), channel_file({"0615-0617"})).verdict() == "200");

    const auto link = scene.link();
    const auto edit = [&](const Json& changes) {
        return scene.host.patch(scene.path(path_of("calendar-links", link)), changes).verdict();
    };
    CHECK(scene.exported(link) == "06-10/06-20");
    CHECK(edit({{"feedIds", Json::list({named["id"]})}}) == "200");
    CHECK(scene.exported(link) == "06-08/06-12 06-10/06-20 06-12/06-13");
    CHECK(edit({{"onlyFullNights", true}}) == "200");
    CHECK(scene.exported(link) == "06-10/06-13");
    CHECK(edit({{"feedIds", Json::list({scene.inn["id"]})}}) == "400 invalid_request feedIds");
    CHECK(scene.host.remove(scene.feed_path(named)).verdict() == "204");
    CHECK(edit({{"name", "Renamed"}}) == "200");
    CHECK(scene.exported(link).empty());
}

TEST_CASE("managers run the calendars of their own lodgings only") {
    const WebReceiver channel;
    FeedScene own(shared_node());
    FeedScene other(shared_node());
    auto manager = own.host.staff({{"role", "manager"}, {"lodgingIds", Json::list({own.inn["id"]})}});
    const auto foreign = other.feed();
    CHECK(manager.post(own.path("/feeds"), {{"name", "Mine"}}).verdict() == "201");
    CHECK(manager.post(own.path("/feeds"), {{"name", "A"}, {"roomType", "suite"}}).verdict() ==
          "400 invalid_request roomType");
    CHECK(manager.post(own.path("/feeds"), {{"name", "A"}, {"url", channel.url("/")}}).verdict() ==
          "400 invalid_request url");
    CHECK(manager.get(other.path("/calendar-links")).verdict() == "403 forbidden");
    CHECK(manager.remove(other.feed_path(foreign)).verdict() == "403 forbidden");
    CHECK(manager.remove(own.feed_path(foreign)).verdict() == "404 not_found");
    CHECK(manager.patch(own.feed_path(foreign), {{"name", "Mine"}}).verdict() == "404 not_found");
    CHECK(manager.remove(own.path(path_of("calendar-links", other.link()))).verdict() == "404 not_found");
    CHECK(other.host.patch(other.feed_path(foreign), {{"name", "New"}, {"url", nullptr}}).expect(200)["name"] == "New");
}

TEST_CASE("a feed that takes stays only leaves out the closures that it knows, and keeps whatever may be a stay") {
    std::string file = "BEGIN:VCALENDAR\nPRODID:-//Channel//EN\n";
    for (int number = 10; const auto* rest : {"SUMMARY:Airbnb (Not available)", "SUMMARY;LANGUAGE=en:Blocked",
                                              "SUMMARY:Not available\nUID:1@airbnb.com", "SUMMARY:Reserved",
                                              "SUMMARY:CLOSED - Not available", "SUMMARY:Not available",
                                              "SUMMARY:Ana: blocked", "SUMMARY:"}) {
        file += fmt::format("BEGIN:VEVENT\nDTSTART;VALUE=DATE:203206{}\n{}\nEND:VEVENT\n", number++, rest);
    }
    file += "END:VCALENDAR\n";

    FeedScene scene(shared_node());
    const auto feed = scene.feed();
    CHECK(scene.upload(feed, file).expect(200)["blockCount"] == 8);
    CHECK(scene.host.patch(scene.feed_path(feed), {{"staysOnly", true}}).expect(200)["staysOnly"] == true);
    CHECK(scene.upload(feed, file).expect(200)["blockCount"] == 5);
    CHECK(scene.host.book(scene.inn, "06-10", "06-13").verdict() == "201");
}

TEST_CASE("a link with nothing booked has a component, and blocks nothing") {
    FeedScene scene(shared_node());
    const auto link = scene.link();
    CHECK(scene.follow(link).body.contains("BEGIN:VTIMEZONE\r\nTZID:UTC\r\nBEGIN:STANDARD"));
    CHECK(scene.exported(link).empty());
}

}  // namespace posada::test
