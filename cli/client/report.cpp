#include <unistd.h>

#include <ctime>

#include "cli/client/commands.hpp"
#include "cli/client/names.hpp"
#include "cli/client/table.hpp"
#include "cli/moments.hpp"
#include "domain/csv.hpp"
#include "domain/json/read.hpp"
#include "domain/unicode.hpp"

namespace posada::cli::client {
namespace {

struct Report {
    /// The name of the subcommand.
    std::string name;
    std::string help;
    std::vector<Option> options;
    std::vector<Column> columns;
    bool paged = true;
    std::string path = "/reports/" + name;
};

std::string local_today() {
    const auto now = std::time(nullptr);
    std::tm local{};
    ::localtime_r(&now, &local);
    return fmt::format("{:04}-{:02}-{:02}", local.tm_year + 1900, local.tm_mon + 1, local.tm_mday);
}

Result<Query> report_query(ApiClient& api, const Arguments& arguments) {
    auto query = query_of(arguments, {"from", "to", "match", "by", "date", "since", "until"});
    const bool of_one_day = !arguments.contains("from");
    if (of_one_day && !arguments.contains("date")) query.emplace_back("date", local_today());
    const auto scope = TRY(scope_of(api, arguments));
    query.insert(query.end(), scope.begin(), scope.end());
    if (const auto as_of = TRY(moment_option(arguments, "as-of", DayEnd::last, [&] { return zone_of(api, scope); })))
        query.emplace_back("asOf", to_text(*as_of));
    return query;
}

/// Shows a ratio as a percentage, and an object of amounts as its names and amounts.
json::Value in_words(json::Value rows) {
    for (auto& row : rows.children) {
        for (auto& member : row.children) {
            for (auto& part : member.children) part.text = std::string(trim(part.key + ' ' + part.text));
            member.text = csv::cell_text(member);
        }
        if (const auto ratio = json::read<double>(row["occupancy"]))
            row.set("percentage", fmt::format("{:.1f}%", 100 * *ratio));
    }
    return rows;
}

Result<Shown> run_report(const Report& report, const Arguments& arguments) {
    if (arguments.contains("csv") && arguments.contains("json"))
        return invalid("csv", "must not be given together with --json");
    ApiClient api(arguments);
    const auto& path = report.path;
    const auto query = TRY(report_query(api, arguments));
    if (arguments.contains("csv")) return Shown{.for_people = TRY(report_as_csv(api, path, query))};

    auto page = TRY(report.paged ? whole_list(api, path, query) : api.get(path, query));
    auto table = page["items"].children.empty() ? "There is nothing to list.\n"
                                                : as_table(report.columns, in_words(page["items"]));
    return Shown{.for_programs = std::move(page), .for_people = std::move(table)};
}

std::vector<Report> reports() {
    using enum Column::Align;
    const Option lodging{.name = "lodging", .help = "The lodging, by name or id"};
    const Option spot{.name = "spot", .help = "All the lodgings of this tourist spot, by name or id"};
    const Option from{.name = "from", .help = "The first day, as YYYY-MM-DD", .required = true};
    const Option to{.name = "to", .help = "The last day, which is included", .required = true};
    const Option as_of{.name = "as-of", .help = "As the books stood at the end of this day, or at this instant"};
    const Option date{.name = "date", .help = "The day, as YYYY-MM-DD (default: today on this computer)"};
    const std::vector<Column> movements{
        {"LODGING", "lodgingName"},    {"LAST NAME", "lastName"}, {"FIRST NAME", "firstName"},
        {"ROOM TYPE", "roomType"},     {"ROOMS", "rooms", right}, {"CHECK-IN", "checkIn"},
        {"CHECK-OUT", "checkOut"},     {"STATUS", "status"},      {"TOTAL", "total", right},
        {"CURRENCY", "currency"},      {"ROOM", "roomNames"},     {"PRESENCE", "presence"},
        {"BALANCE", "balance", right}, {"ID", "reservationId"}};
    return {
        {.name = "lodgings",
         .help = "A spot's lodgings by their number of reservations",
         .options = {{.name = "spot", .help = "The tourist spot, by name or id", .required = true},
                     from,
                     to,
                     {.name = "match",
                      .help = "overlap (default): stays with a night in the range; within: wholly inside"},
                     as_of},
         .columns = {{"LODGING", "name"}, {"RESERVATIONS", "reservations", right}, {"ID", "lodgingId"}}},
        {.name = "occupancy",
         .help = "Occupancy, ADR and RevPAR of a lodging or a spot",
         .options =
             {lodging, spot, from, to, {.name = "by", .help = "A row for each day or month, or one total"}, as_of},
         .columns = {{"PERIOD", "period"},
                     {"AVAILABLE", "roomNightsAvailable", right},
                     {"SOLD", "roomNightsSold", right},
                     {"BLOCKED", "roomNightsBlocked", right},
                     {"OCCUPANCY", "percentage", right},
                     {"REVENUE", "revenue", right},
                     {"ADR", "adr", right},
                     {"REVPAR", "revpar", right},
                     {"CURRENCY", "currency"},
                     {"EXTRAS", "extras", right},
                     {"TAXES", "taxes", right},
                     {"FEES", "fees", right}},
         .paged = false},
        {.name = "pace",
         .help = "How the books for some nights grew from day to day, beside last year's",
         .options = {lodging,
                     spot,
                     from,
                     to,
                     {.name = "since", .help = "The first day to show"},
                     {.name = "until", .help = "The last day to show"}},
         .columns = {{"DATE", "date"},
                     {"DAYS BEFORE", "daysBefore", right},
                     {"RESERVATIONS", "reservations", right},
                     {"ROOM-NIGHTS", "roomNights", right},
                     {"LAST YEAR", "lastYearRoomNights", right},
                     {"REVENUE", "revenue", right},
                     {"LAST YEAR", "lastYearRevenue", right},
                     {"CURRENCY", "currency"},
                     {"EXTRAS", "extras", right},
                     {"TAXES", "taxes", right},
                     {"FEES", "fees", right}},
         .paged = false},
        {.name = "takings",
         .help = "Each day's payments and refunds by method, and taxes by code",
         .options = {lodging, spot, from, to},
         .columns = {{"DATE", "date"},
                     {"CURRENCY", "currency"},
                     {"PAYMENTS", "payments"},
                     {"REFUNDS", "refunds"},
                     {"NET", "net", right},
                     {"DESK CHARGES", "charges", right},
                     {"TAXES", "taxes"}},
         .paged = false},
        {.name = "invoices",
         .help = "The invoices and credit notes that were issued on some days",
         .options = {lodging, from, to},
         .columns = {{"NUMBER", "number"},
                     {"ISSUED", "issuedOn"},
                     {"BUYER", "buyerName"},
                     {"NET", "net", right},
                     {"VAT", "vat", right},
                     {"LEVIES", "levies", right},
                     {"TOTAL", "total", right},
                     {"CURRENCY", "currency"},
                     {"REVERSES", "reverses"},
                     {"ID", "id"}},
         .path = "/invoices"},
        {.name = "arrivals", .help = "Who arrives on a day", .options = {date, lodging, spot}, .columns = movements},
        {.name = "departures", .help = "Who leaves on a day", .options = {date, lodging, spot}, .columns = movements}};
}

}  // namespace

Result<std::string> report_as_csv(ApiClient& api, std::string_view path, Query query) {
    query.emplace_back("format", "csv");
    const auto reply = TRY(api.send({.target = "/api/v1" + with_query(path, query)}));
    if (reply.status != 200) TRY(reply.json());
    if (::isatty(STDOUT_FILENO) == 0) return reply.body;
    std::string safe;
    for (const auto line : split(trim(reply.body), '\n')) safe += printable(trim(line)) + '\n';
    return safe;
}

Subcommands report_commands() {
    Subcommands all{{.name = "report", .help = "Reports for staff, as a table, CSV or JSON"}};
    for (const auto& report : reports()) {
        auto options = report.options;
        options.push_back({.name = "csv", .help = "Print CSV, for spreadsheets", .kind = Option::Kind::flag});
        all.push_back({.name = "report " + report.name,
                       .help = report.help,
                       .options = client_options(std::move(options)),
                       .run = showing([report](const Arguments& arguments) { return run_report(report, arguments); })});
    }
    return all;
}

}  // namespace posada::cli::client
