#include <algorithm>

#include "cli/client/commands.hpp"
#include "cli/client/names.hpp"
#include "cli/client/table.hpp"
#include "cli/moments.hpp"
#include "domain/json/read.hpp"

namespace posada::cli::client {
namespace {

std::string forecast_table(json::Value nights) {
    using enum Column::Align;
    auto text = as_table({{"DATE", "date"},
                          {"ON THE BOOKS", "onTheBooks", right},
                          {"FORECAST", "forecast", right},
                          {"LOW", "low", right},
                          {"HIGH", "high", right},
                          {"ROOMS", "rooms", right},
                          {"LAST YEAR", "lastYear", right}},
                         nights);
    const auto lacking = std::ranges::count_if(
        nights.children, [](json::Value& night) { return night["basis"].text == "too_little_history"; });
    if (lacking == 0) return text;
    return text + fmt::format("There is too little history to forecast {} of these nights.\n", lacking);
}

std::string backtest_table(json::Value leads) {
    using enum Column::Align;
    if (std::ranges::all_of(leads.children, [](json::Value& lead) { return lead["nights"].text == "0"; }))
        return "There was too little history to forecast any of those nights.\n";
    for (auto& lead : leads.children) {
        for (auto& figure : lead.children) {
            const auto value = json::read<double>(figure);
            if (!value || figure.key == "daysAhead" || figure.key == "nights") continue;
            figure.text =
                figure.key == "insideRange" ? fmt::format("{:.0f}%", 100 * *value) : fmt::format("{:.2f}", *value);
        }
    }
    return as_table({{"DAYS AHEAD", "daysAhead", right},
                     {"NIGHTS", "nights", right},
                     {"FORECAST", "forecastError", right},
                     {"BOOKS", "booksError", right},
                     {"LAST YEAR", "lastYearError", right},
                     {"ITS PICKUP", "lastYearPickupError", right},
                     {"RECENT PICKUP", "recentPickupError", right},
                     {"RATIO", "ratio", right},
                     {"IN RANGE", "insideRange", right}},
                    leads) +
           "Each method's mean error, in rooms a night. RATIO is the forecast's over the best of the others.\n";
}

Result<Shown> run_forecast(const Arguments& arguments) {
    if (arguments.contains("csv") && arguments.contains("json"))
        return invalid("csv", "must not be given together with --json");
    ApiClient api(arguments);
    const auto scope = TRY(scope_of(api, arguments));
    auto query = query_of(arguments, {"from", "to"});
    query.insert(query.end(), scope.begin(), scope.end());
    if (const auto as_of = TRY(moment_option(arguments, "as-of", DayEnd::last, [&] { return zone_of(api, scope); })))
        query.emplace_back("asOf", to_text(*as_of));

    const bool backtest = arguments.contains("backtest");
    const std::string_view path = backtest ? "/reports/forecast/backtest" : "/reports/forecast";
    if (arguments.contains("csv")) return Shown{.for_people = TRY(report_as_csv(api, path, query))};
    auto page = TRY(api.get(path, query));
    auto table = backtest ? backtest_table(page["items"]) : forecast_table(page["items"]);
    return Shown{.for_programs = std::move(page), .for_people = std::move(table)};
}

}  // namespace

Subcommand forecast_command() {
    constexpr auto flag = Option::Kind::flag;
    return {.name = "report forecast",
            .help = "The rooms that each night is likely to sell",
            .options = client_options(
                {{.name = "lodging", .help = "The lodging, by name or id", .required = true},
                 {.name = "from", .help = "The first night, as YYYY-MM-DD (default: today; a year ago for a backtest)"},
                 {.name = "to", .help = "The last night (default: the 90th; last night for a backtest)"},
                 {.name = "as-of", .help = "With only what was known at the end of this day, or at this instant"},
                 {.name = "backtest", .help = "Show the past error, beside four textbook methods'", .kind = flag},
                 {.name = "csv", .help = "Print CSV, for spreadsheets", .kind = flag}}),
            .run = showing(run_forecast)};
}

}  // namespace posada::cli::client
