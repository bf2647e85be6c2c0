#include "cli/client/table.hpp"
#include "domain/unicode.hpp"
#include "tests/support/program.hpp"
#include "tests/support/test_node.hpp"

namespace posada::test {
namespace {

using ClientWords = std::vector<std::string>;

Finished run_client(ClientWords words, const ClientWords& more = {}, const std::string& token = "",
                    std::string_view input = "") {
    words.insert(words.end(), more.begin(), more.end());
    return run_posada(std::move(words), {{"POSADA_URL", shared_node().url()}, {"POSADA_TOKEN", token}}, input);
}

Finished book_by_client(const std::string& lodging, const ClientWords& more = {}) {
    return run_client({"book", lodging, "--check-in", day("06-10"), "--nights", "2", "--first-name", "Huésped",
                       "--last-name", "Ñandú", "--email", "guest@example.com"},
                      more);
}

Json printed_json(const Finished& finished) {
    if (finished.status != 0) throw std::runtime_error(finished.err);
    return Json::parse(finished.out);
}

}  // namespace

TEST_CASE("tables line up whatever the script, and users' text cannot steer the terminal") {
    using cli::client::Column;
    const auto rows = Json::list({{{"name", "José"}, {"n", 5}},
                                  {{"name", "Jose\u0301"}, {"n", 120}},
                                  {{"name", "旅館"}, {"n", nullptr}},
                                  {{"name", "a\x1b\n\u202Ez\u202C"}, {"n", 1}}});
    CHECK(cli::client::as_table({{"NAME", "name"}, {"N", "n", Column::Align::right}}, rows.value()) ==
          "NAME      N\n"
          "José      5\n"
          "Jose\u0301    120\n"
          "旅館      -\n"
          "a\uFFFD \uFFFDz\uFFFD    1\n");
    CHECK(cli::client::printable("\u009B2J\x7f\xff") == "\uFFFD2J\uFFFD\uFFFD");
}

TEST_CASE("posada login reads the password from its input, and prints a token that works") {
    const ClientWords login{"login", "admin@example.com"};
    const auto logged_in = run_client(login, {}, "pst_stale", fmt::format("{}\n", TestNode::admin_password));
    REQUIRE(logged_in.status == 0);
    CHECK(shared_node().anonymous().as(std::string(trim(logged_in.out))).get("/accounts").status == 200);
    CHECK(printed_json(run_client(login, {"--json"}, "", TestNode::admin_password))["role"] == "admin");

    const auto wrong = run_client(login, {}, "", "a wrong one\n");
    CHECK(wrong.status == 1);
    CHECK(wrong.out.empty());
    CHECK(wrong.err == "posada: The e-mail address or the password is wrong.\n");
    CHECK(run_client(login).status == 2);
    CHECK(run_client(login, {"--password", TestNode::admin_password}).status == 2);
}

TEST_CASE("posada search finds a spot by its name, and prints a table or the API's JSON") {
    auto admin = shared_node().admin();
    const auto tag = unique("x");
    const auto spot = admin.spot({{"name", "José Ignacio " + tag}});
    const auto inn = admin.lodging({{"spotId", spot["id"]}, {"name", "Ñandú"}});
    const ClientWords search{"search",     "--spot",      "jose ignacio " + tag, "--check-in",
                             day("06-10"), "--check-out", day("06-12")};
    CHECK(run_client(search).out ==
          "LODGING  STARS  SCORE  ROOM TYPE  LEFT  PER NIGHT   TOTAL  CURRENCY  ID\n"
          "Ñandú        3      -  standard      1     100.00  200.00  USD       " +
              inn["id"].str() + '\n');
    CHECK(printed_json(run_client(search, {"--json", "nandu"}))["items"] == admin.offers(inn, "06-10", "06-12"));

    const auto nothing = run_client(search, {"castle"});
    CHECK(nothing.status == 0);
    CHECK(nothing.out == "Nothing is free for that search.\n");
    CHECK(run_client(search, {"--adults", "two"}).err == "posada: --adults must be a whole number from 0 to 999\n");
    CHECK(run_client(search, {"--sort", "size"}).err ==
          "posada: --sort must be one of price, score, stars, distance\n");
    CHECK(run_client(search, {"--nights", "2"}).status == 2);
}

TEST_CASE("posada book takes names, never guesses between lodgings, and says why it was refused") {
    auto admin = shared_node().admin();
    const auto name = unique("Casa Única ");
    const auto spot = admin.spot();
    const auto rooms = Json::list({room(), room({{"code", "dbl"}, {"name", "Habitación doble"}, {"price", "150"}})});
    const auto inn = admin.lodging({{"spotId", spot["id"]}, {"name", name}, {"roomTypes", rooms}});
    CHECK(book_by_client(name.substr(5)).err.contains("Did you mean " + name));
    admin.lodging({{"name", name}});
    CHECK(book_by_client(name).status == 2);
    CHECK(book_by_client(unique("Nowhere ")).status == 1);
    CHECK(book_by_client(inn["id"].str()).err.starts_with("posada: --room-type "));

    const ClientWords exactly{"--spot", spot["name"].str(), "--room-type", "habitacion doble", "--json"};
    auto once = exactly;
    once.insert(once.end(), {"--idempotency-key", name});
    const auto made = printed_json(book_by_client(name, once));
    CHECK(made["total"] == "300.00");
    CHECK(printed_json(book_by_client(name, once))["id"] == made["id"]);
    const auto refused = book_by_client(name, exactly);
    CHECK(refused.status == 1);
    CHECK(Json::parse(refused.out)["code"] == "sold_out");
}

TEST_CASE("posada reservation shows, confirms and cancels for a guest, and sets a status for staff") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging({{"confirmationMessage", "Gate\n\x1b[31m12"}});
    const auto held = printed_json(book_by_client(inn["name"].str(), {"--hold", "--json"}));
    const auto code = held["code"].str();
    const auto shown = run_client({"reservation", ascii_lower(code)}).out;
    CHECK(shown.contains("Code       " + code));
    CHECK(shown.contains("Status     held\n"));
    CHECK_FALSE(shown.contains("Gate"));
    CHECK(printed_json(run_client({"reservation", "--json"}, {}, code)) == held);
    CHECK(printed_json(run_client({"reservation", code, "--confirm", "--json"}))["status"] == "created");
    CHECK(run_client({"reservation", code}).out.contains("Message    Gate \uFFFD[31m12\n"));

    const ClientWords accept{"--status", "accepted", "--description", "Paid", "--json"};
    CHECK(run_client({"reservation", code}, accept).status == 1);
    CHECK(run_client({"reservation", held["id"].str()}).status == 1);
    for (const auto& typed : {held["id"].str(), code}) {
        CHECK(printed_json(run_client({"reservation", typed}, accept, admin.token()))["status"] == "accepted");
    }
    CHECK(run_client({"reservation", code, "--cancel", "--confirm"}).status == 2);
    CHECK(run_client({"reservation", "../accounts"}).status == 2);
    CHECK(printed_json(run_client({"reservation", code, "--cancel", "--json"}))["status"] == "cancelled");
}

TEST_CASE("posada search looks in an area, and shows the distances") {
    const auto inn = shared_node().admin().lodging(
        {{"name", "Iglú"}, {"latitude", -71}, {"longitude", -12}, {"amenities", Json::list({"heating", "spa"})}});
    const ClientWords search{"search", "--check-in", day("06-10"), "--nights", "2"};
    CHECK(run_client(search, {"--near", "-71.1,-12", "--amenity", "spa", "--amenity", "heating"}).out ==
          "LODGING     KM  STARS  SCORE  ROOM TYPE  LEFT  PER NIGHT   TOTAL  CURRENCY  ID\n"
          "Iglú     11.12      3      -  standard      1     100.00  200.00  USD       " +
              inn["id"].str() + '\n');
    CHECK(run_client(search, {"--bbox", "-13,-72,-11,-70", "--min-stars", "3"}).out.contains("Iglú"));
    CHECK(run_client(search, {"--bbox", "-13,-72,-11,-70", "--max-total", "199"}).out.starts_with("Nothing is free"));
    CHECK(run_client(search, {"--radius-km", "5"}).err.starts_with("posada: --near is required with"));
}

TEST_CASE("posada search lists the plans, and posada book takes one with extras, ages and a code") {
    auto admin = shared_node().admin();
    const auto inn = admin.lodging(Json::parse(R"({
        "ratePlans": [{"code": "saver", "name": "Saver", "percent": -10}],
        "extras": [{"code": "boat", "name": "Boat", "price": 20}],
        "taxes": [{"code": "levy", "name": "Levy", "amount": 1, "per": "person", "minAge": 16}]})"));
    const Json code{{"code", "half"}, {"percent", 50}};
    std::ignore = admin.post(path_of("lodgings", inn, "/promo-codes"), code).expect(201);
    const auto id = inn["id"].str();
    const ClientWords stay{"--check-in", day("06-10"), "--nights",     "2",   "--adults", "2",
                           "--age",      "15",         "--promo-code", "HALF"};
    const auto table = run_client({"search", "--lodging", id}, stay).out;
    CHECK(table.contains(" 46.00   92.00  USD       " + id + "  saver\n"));
    CHECK(table.contains(" 51.00  102.00  USD       " + id + "  base\n"));

    const ClientWords book{"book",        id,      "--first-name", "A",
                           "--last-name", "B",     "--email",      "guest@example.com",
                           "--rate-plan", "saver", "--extra",      "boat"};
    CHECK(run_client(book, stay).out.contains("standard 90.00 + Boat 20.00 + Levy 2.00"));
}

TEST_CASE("posada report prints each report as a table, as CSV and as JSON") {
    auto admin = shared_node().admin();
    const auto spot = admin.spot();
    const auto inn =
        admin.lodging({{"spotId", spot["id"]}, {"name", "=Faro"}, {"roomTypes", Json::list({room({{"units", 402}})})}});
    for (int i = 0; i < 201; ++i) std::ignore = admin.book(inn, "06-10", "06-12").expect(201);
    const auto report = [&](const std::string& name, ClientWords more) {
        more.insert(more.end(), {"--spot", spot["name"].str()});
        return run_client({"report", name}, more, admin.token());
    };
    const auto from = "--from=" + day("06-10");
    const auto to = "--to=" + day("06-11");
    CHECK(report("lodgings", {from, to}).out ==
          "LODGING  RESERVATIONS  ID\n=Faro             201  " + inn["id"].str() + '\n');
    CHECK(report("lodgings", {from, to, "--csv"}).out ==
          "lodgingId,name,reservations\r\n" + inn["id"].str() + ",'=Faro,201\r\n");
    CHECK(report("lodgings", {from, to, "--match=within", "--csv"}).status == 1);
    CHECK(report("lodgings", {from, to, "--json", "--csv"}).status == 2);
    CHECK(report("occupancy", {from, to, "--by=month", "--lodging=faro"}).out ==
          "PERIOD   AVAILABLE  SOLD  BLOCKED  OCCUPANCY   REVENUE     ADR  REVPAR  CURRENCY  EXTRAS  TAXES  FEES\n"
          "2032-06        804   402        0      50.0%  40200.00  100.00   50.00  USD         0.00   0.00  0.00\n");
    CHECK(printed_json(report("arrivals", {"--date", day("06-10"), "--json"}))["items"].size() == 201);
    CHECK(report("departures", {"--date", day("06-12")}).out.contains("=Faro    Ñandú      Huésped     standard"));
    CHECK(report("departures", {}).out == "There is nothing to list.\n");
    CHECK(run_client({"report", "arrivals"}).err.contains("posada login"));
}

TEST_CASE("client commands explain themselves, and exit with 3 when the server is not there") {
    for (const auto& command :
         std::vector<ClientWords>{{"login"}, {"search"}, {"book"}, {"reservation"}, {"report", "occupancy"}}) {
        const auto help = run_client(command, {"--help"});
        CHECK(help.status == 0);
        CHECK(help.out.contains("POSADA_URL"));
        CHECK(run_client(command).status == 2);
    }
    TestNode stopped;
    const auto url = stopped.url();
    stopped.stop();
    const auto unreached = run_client({"report", "arrivals", "--url", url});
    CHECK(unreached.status == 3);
    CHECK(unreached.err.starts_with("posada: no answer from " + url));
}

}  // namespace posada::test
