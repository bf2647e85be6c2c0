#include "workflows/history/what_if.hpp"

#include "cli/client/names.hpp"
#include "cli/history/commands.hpp"
#include "cli/history/log_tool.hpp"
#include "domain/json/write.hpp"
#include "infra/postgres/migrate.hpp"
#include "projections/read_models.hpp"
#include "projections/runner/log_walk.hpp"
#include "queries/lodgings.hpp"

namespace posada::cli {
namespace {

constexpr std::string_view what_if_caveat =
    "This sees only the demand that was recorded. Requests that were refused, and guests who saw no offer, are not in "
    "the log, so more rooms or looser rules cannot show a gain.";

/// Parses options of the form `N` or `CODE=N`.
Result<workflows::ByRoomType> rules_by_room_type(const Arguments& arguments, std::string_view name, int least) {
    constexpr int most = 100'000;
    workflows::ByRoomType rules;
    for (const auto& given : arguments.values(name)) {
        const auto equals = given.rfind('=');
        const auto number = parse_integer<int>(std::string_view(given).substr(equals + 1)).value_or(-1);
        if (number < least || number > most) {
            return invalid(fmt::format("--{}", name),
                           fmt::format("must be N or CODE=N, with N from {} to {}", least, most));
        }
        rules[equals == std::string::npos ? "" : given.substr(0, equals)] = number;
    }
    return rules;
}

Result<workflows::Scenario> scenario_in(const Arguments& arguments) {
    workflows::Scenario scenario{.units = TRY(rules_by_room_type(arguments, "units", 0))};
    scenario.min_stay = TRY(rules_by_room_type(arguments, "min-stay", 1));
    scenario.max_stay = TRY(rules_by_room_type(arguments, "max-stay", 1));
    scenario.from = TRY(parsed_option<Date>(arguments, "from"));
    scenario.to = TRY(parsed_option<Date>(arguments, "to"));
    if (scenario.to && scenario.from > scenario.to) return invalid("--to", "must not be before --from");
    return scenario;
}

/// A name is looked up in the read models, which are there whether or not a server is running.
Result<LodgingId> lodging_named(const AttachedLog& attached, const std::string& name) {
    if (const auto id = LodgingId::parse(name)) return *id;
    const auto keywords = from_text<Name>(name);
    if (!keywords) return invalid("--lodging", "must be a name or an id");
    pg::Connection db(attached.database_url(), fmt::format("SET search_path = {}", projections::live_schema));
    if (!pg::table_exists(db, projections::live_schema, "lodgings"))
        return invalid("--lodging", "must be an id until a server has built the read models");
    queries::LodgingFilter filter{Paging::whole()};
    filter.q = queries::Keywords{*keywords};
    std::vector<json::Value> found;
    for (const auto& lodging : queries::list_lodgings(db, filter, queries::LodgingAccess::all()).items)
        found.push_back(json::Value::object().set("id", lodging.id.text()).set("name", lodging.name));
    return LodgingId::parse(TRY(client::id_among(std::move(found), "lodging", name, client::Naming::partial))).value();
}

Result<std::vector<Event>> history_of_lodging(EventLog& log, LodgingId lodging) {
    std::vector<Event> history;
    projections::LogWalk walk(log, partition_of(lodging.uuid.shard(), log.partitions()));
    TRY(walk.go_to(projections::LogWalk::the_end, [&](std::span<projections::LoggedEvent> batch) {
        for (auto& logged : batch) {
            if (lodging_of(logged.event.fact) == lodging) history.push_back(std::move(logged.event));
        }
    }));
    return history;
}

void print_what_if(const workflows::WhatIf& outcomes) {
    const auto row = [](std::string_view label, const auto& left, const auto& right) {
        fmt::print("{:<26}{:>16}{:>16}\n", label, left, right);
    };
    const auto& [actual, imagined] = outcomes;
    row("", "what happened", "what if");
    row("accepted", actual.accepted, imagined.accepted);
    row("refused", actual.refused, imagined.refused);
    for (const auto& [code, count] : imagined.refusals) row("  " + to_text(code), "", count);
    row("changes refused", actual.changes_refused, imagined.changes_refused);
    row("room-nights", actual.room_nights, imagined.room_nights);

    std::map<Currency, std::pair<workflows::Revenue, workflows::Revenue>> revenue;
    for (const auto& each : actual.revenue) revenue[each.currency].first = each;
    for (const auto& each : imagined.revenue) revenue[each.currency].second = each;
    for (const auto& each : revenue) {
        const auto amounts = [&](std::string_view label, Total workflows::Revenue::* part) {
            const auto& [currency, both] = each;
            row(fmt::format("{}, {}", label, currency.text()), (both.first.*part).per(1, currency).text(),
                (both.second.*part).per(1, currency).text());
        };
        amounts("revenue", &workflows::Revenue::amount);
        amounts("extras", &workflows::Revenue::extras);
        amounts("taxes", &workflows::Revenue::taxes);
        amounts("fees", &workflows::Revenue::fees);
    }
    fmt::print("\n{}\n", what_if_caveat);
}

Result<int> run_what_if(const Arguments& arguments) {
    const auto scenario = TRY(scenario_in(arguments));
    const auto attached = TRY(AttachedLog::open(arguments));
    const auto lodging = TRY(lodging_named(attached, arguments.value("lodging").value_or("")));
    const auto outcomes = TRY(workflows::what_if(TRY(history_of_lodging(*attached.log, lodging)), scenario));
    if (arguments.contains("json")) {
        json::Writer writer;
        writer.begin_object();
        writer.members(outcomes);
        writer.member("caveat", what_if_caveat);
        writer.end_object();
        fmt::print("{}\n", writer.take());
    } else {
        print_what_if(outcomes);
    }
    return exit_status::ok;
}

}  // namespace

void add_what_if_command(Subcommands& all) {
    constexpr auto repeated = Option::Kind::repeated;
    all.push_back({.name = "what-if",
                   .help = "Replay a lodging's recorded requests under other units or stay rules; it writes nothing",
                   .options = log_tool_options(
                       {{.name = "lodging", .help = "The lodging, by name or id", .required = true},
                        {.name = "units", .help = "Rooms of each type, as N, or of one, as CODE=N", .kind = repeated},
                        {.name = "min-stay", .help = "The fewest nights, as N or CODE=N", .kind = repeated},
                        {.name = "max-stay", .help = "The most nights, as N or CODE=N", .kind = repeated},
                        {.name = "from", .help = "The first night on which the rules hold, and that is summed"},
                        {.name = "to", .help = "The last such night"}}),
                   .run = run_what_if});
}

}  // namespace posada::cli
