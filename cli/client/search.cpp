#include "cli/client/commands.hpp"
#include "cli/client/names.hpp"
#include "cli/client/stay.hpp"
#include "cli/client/table.hpp"
#include "domain/money.hpp"
#include "domain/stay.hpp"

namespace posada::cli::client {
namespace {

std::string per_night(std::string_view total, int nights, std::string_view currency) {
    const auto amount = Money::parse(total);
    const auto code = Currency::parse(currency);
    return amount && code ? amount->scaled(1, nights, *code).text() : "";
}

std::string offers_as_table(json::Value page, int nights) {
    if (page["total"].text == "0") return "Nothing is free for that search.\n";
    auto rows = json::Value::array();
    for (auto& offer : page["items"].children) {
        for (auto& option : offer["options"].children) {
            auto row = offer["lodging"];
            for (const auto* name : {"roomType", "unitsLeft"}) row.set(name, option[name]);
            for (const auto* name : {"currency", "distanceKm"}) {
                if (const auto* value = offer.find(name)) row.set(name, *value);
            }
            for (auto& plan : option["plans"].children) {
                rows.push(row.set("ratePlan", plan["ratePlan"])
                              .set("pricePerNight", per_night(plan["total"].text, nights, offer["currency"].text))
                              .set("total", plan["total"]));
            }
        }
    }
    using enum Column::Align;
    std::vector<Column> columns{
        {"LODGING", "name"},       {"STARS", "stars", right},    {"SCORE", "score", right},
        {"ROOM TYPE", "roomType"}, {"LEFT", "unitsLeft", right}, {"PER NIGHT", "pricePerNight", right},
        {"TOTAL", "total", right}, {"CURRENCY", "currency"},     {"ID", "id"}};
    const auto has_own_plan = [](json::Value& row) { return row["ratePlan"].text != "base"; };
    if (std::ranges::any_of(rows.children, has_own_plan)) columns.push_back({"PLAN", "ratePlan"});
    const auto has_distance = [](const json::Value& row) { return row.find("distanceKm") != nullptr; };
    if (std::ranges::any_of(rows.children, has_distance))
        columns.insert(columns.begin() + 1, {"KM", "distanceKm", right});
    auto text = as_table(columns, rows);
    const auto shown = std::to_string(page["items"].children.size());
    if (shown == page["total"].text) return text;
    return text + fmt::format("{} of {} lodgings; --page and --page-size show others.\n", shown,
                              printable(page["total"].text));
}

/// Says which rule refuses each room type, and which stays nearby would work.
std::string reasons_in_words(json::Value availability) {
    std::string text;
    for (auto& room : availability["roomTypes"].children) {
        if (room["detail"].text.empty())
            return "The lodging has rooms free, but does not fit the rest of the search.\n";
        text += fmt::format("{}: {}\n", printable(room["name"].text), printable(room["detail"].text));
    }
    if (availability["alternatives"].children.empty()) return text;
    return text + "These stays can be booked:\n" +
           as_table({{"CHECK-IN", "checkIn"},
                     {"CHECK-OUT", "checkOut"},
                     {"ROOM TYPE", "roomType"},
                     {"ROOMS", "rooms", Column::Align::right},
                     {"TOTAL", "total", Column::Align::right}},
                    availability["alternatives"]);
}

Result<Shown> find_offers(const Arguments& arguments) {
    auto stay = TRY(stay_fields(arguments));
    Query wanted;
    for (const auto* name : {"checkIn", "checkOut", "rooms"}) wanted.emplace_back(name, stay[name].text);
    for (const auto* name : {"adults", "children", "babies", "retirees"})
        wanted.emplace_back(name, stay["guests"][name].text);
    for (const auto& age : arguments.values("age")) wanted.emplace_back("age", age);
    if (const auto residence = arguments.value("residence")) wanted.emplace_back("residence", *residence);
    auto query = query_of(arguments, {"promo-code", "near", "radius-km", "bbox", "min-stars", "max-stars", "min-total",
                                      "max-total", "currency", "sort", "page", "page-size"});
    for (const auto& amenity : arguments.values("amenity")) query.emplace_back("amenity", amenity);
    query.insert(query.end(), wanted.begin(), wanted.end());
    if (const auto words = arguments.value("keywords")) query.emplace_back("q", *words);

    ApiClient api(arguments);
    if (const auto spot = TRY(spot_id_of(api, arguments))) query.emplace_back("spot", *spot);
    const auto lodging = TRY(lodging_id_of(api, arguments, Naming::partial));
    if (lodging) query.emplace_back("lodging", *lodging);
    auto page = TRY(api.get("/offers", query));
    const auto day = [&](std::string_view name) { return from_text<Date>(stay[name].text).value_or(Date{}); };
    auto text = offers_as_table(page, Stay{.check_in = day("checkIn"), .check_out = day("checkOut")}.length());
    if (lodging && page["total"].text == "0") {
        // The offers are the answer, so a failure to explain them is not one of the command.
        if (const auto why = api.get(fmt::format("/lodgings/{}/availability", *lodging), wanted))
            text += reasons_in_words(*why);
    }
    return Shown{.for_programs = page, .for_people = text};
}

}  // namespace

Subcommand search_command() {
    return {.name = "search",
            .help = "Find stays that are free, with their prices",
            .options = stay_options(
                {{.name = "keywords",
                  .help = "Words that a lodging must have, as one argument",
                  .kind = Option::Kind::positional},
                 {.name = "spot", .help = "Only in this tourist spot, by name or id"},
                 {.name = "lodging", .help = "Only this lodging, by name or id"},
                 {.name = "near", .help = "Only near this point, as LAT,LON"},
                 {.name = "radius-km", .help = "How far from --near (default: 25)"},
                 {.name = "bbox", .help = "Only in this box, as WEST,SOUTH,EAST,NORTH"}},
                {{.name = "amenity",
                  .help = "Only lodgings with all of these, such as wifi,pool",
                  .kind = Option::Kind::repeated},
                 {.name = "min-stars", .help = "Only lodgings with at least so many stars"},
                 {.name = "max-stars", .help = "Only lodgings with at most so many stars"},
                 {.name = "min-total", .help = "Only offers of at least this total"},
                 {.name = "max-total", .help = "Only offers of at most this total"},
                 {.name = "currency", .help = "Only lodgings that charge in it, such as USD"},
                 {.name = "sort", .help = "price (default), score, stars or distance (default in an area)"},
                 {.name = "page", .help = "Which page of lodgings, from 1"},
                 {.name = "page-size", .help = "Lodgings on a page (default: 20, at most 200)"}}),
            .run = showing(find_offers)};
}

}  // namespace posada::cli::client
