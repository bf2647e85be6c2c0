#include "cli/client/commands.hpp"
#include "cli/client/names.hpp"
#include "cli/client/stay.hpp"
#include "cli/client/table.hpp"

namespace posada::cli::client {
namespace {

std::string offers_as_table(json::Value page) {
    if (page["total"].text == "0") return "Nothing is free for that search.\n";
    auto rows = json::Value::array();
    for (auto& offer : page["items"].children) {
        for (auto& option : offer["options"].children) {
            auto row = offer["lodging"];
            for (const auto* name : {"roomType", "unitsLeft", "pricePerNight", "total"}) row.set(name, option[name]);
            rows.push(row.set("currency", offer["currency"]));
        }
    }
    using enum Column::Align;
    auto text = as_table({{"LODGING", "name"},
                          {"STARS", "stars", right},
                          {"SCORE", "score", right},
                          {"ROOM TYPE", "roomType"},
                          {"LEFT", "unitsLeft", right},
                          {"PER NIGHT", "pricePerNight", right},
                          {"TOTAL", "total", right},
                          {"CURRENCY", "currency"},
                          {"ID", "id"}},
                         rows);
    const auto shown = std::to_string(page["items"].children.size());
    if (shown == page["total"].text) return text;
    return text + fmt::format("{} of {} lodgings; --page and --page-size show others.\n", shown,
                              printable(page["total"].text));
}

Result<Shown> find_offers(const Arguments& arguments) {
    auto stay = TRY(stay_fields(arguments));
    auto query = query_of(arguments, {"currency", "sort", "page", "page-size"});
    for (const auto* name : {"checkIn", "checkOut", "rooms"}) query.emplace_back(name, stay[name].text);
    for (const auto& kind : stay["guests"].children) query.emplace_back(kind.key, kind.text);
    if (const auto words = arguments.value("keywords")) query.emplace_back("q", *words);

    ApiClient api(arguments);
    if (const auto spot = TRY(spot_id_of(api, arguments))) query.emplace_back("spot", *spot);
    if (const auto lodging = TRY(lodging_id_of(api, arguments, Naming::partial)))
        query.emplace_back("lodging", *lodging);
    const auto page = TRY(api.get("/offers", query));
    return Shown{.for_programs = page, .for_people = offers_as_table(page)};
}

}  // namespace

Subcommand search_command() {
    return {.name = "search",
            .help = "Find stays that are free, with their prices",
            .options = stay_options({{.name = "keywords",
                                      .help = "Words that a lodging must have, as one argument",
                                      .kind = Option::Kind::positional},
                                     {.name = "spot", .help = "Only in this tourist spot, by name or id"},
                                     {.name = "lodging", .help = "Only this lodging, by name or id"}},
                                    {{.name = "currency", .help = "Only lodgings that charge in it, such as USD"},
                                     {.name = "sort", .help = "price (default), score or stars"},
                                     {.name = "page", .help = "Which page of lodgings, from 1"},
                                     {.name = "page-size", .help = "Lodgings on a page (default: 20, at most 200)"}}),
            .run = showing(find_offers)};
}

}  // namespace posada::cli::client
