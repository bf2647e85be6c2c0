#include <cerrno>
#include <thread>

#include "cli/api_client.hpp"
#include "cli/client/names.hpp"
#include "cli/history/commands.hpp"
#include "cli/history/event_csv.hpp"
#include "cli/history/log_tool.hpp"
#include "cli/moments.hpp"
#include "domain/json/write.hpp"

namespace posada::cli {
namespace {

BOOST_DEFINE_FIXED_ENUM_CLASS(EventFormat, std::uint8_t, jsonl, csv)

Result<Query> event_query(ApiClient& api, const Arguments& arguments) {
    const auto scope = TRY(client::scope_of(api, arguments));
    auto query = scope;
    query.emplace_back("limit", "1000");
    for (const auto* name : {"reservation", "type"}) {
        for (const auto& value : arguments.values(name)) query.emplace_back(name, value);
    }
    for (const auto& [name, end] : {std::pair("since", DayEnd::first), std::pair("until", DayEnd::last)}) {
        if (const auto moment = TRY(moment_option(arguments, name, end, [&] { return zone_of(api, scope); })))
            query.emplace_back(name, to_text(*moment));
    }
    return query;
}

/// Writes to standard output. Returns false if the reader has closed the pipe, as `head` does.
Result<bool> write_events_out(std::string_view text) {
    if (std::fwrite(text.begin(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) return true;
    if (errno == EPIPE) return false;
    return refuse(Code::unavailable, "the output cannot be written: " + std::generic_category().message(errno));
}

/// Fetches a page. With `patient` (--follow, after the first response), it retries while the server restarts.
Result<json::Value> fetch_event_page(ApiClient& api, Query query, const std::string& cursor, bool patient) {
    query.emplace_back("cursor", cursor);
    auto page = api.get("/events", query);
    for (bool told = false; patient && !page && page.error().code == Code::unavailable; told = true) {
        if (!told) fmt::print(stderr, "posada: {}; trying on\n", page.error().detail);
        std::this_thread::sleep_for(std::chrono::seconds(1));
        page = api.get("/events", query);
    }
    return page;
}

Result<int> print_events(const Arguments& arguments) {
    const bool as_csv = TRY(parsed_option<EventFormat>(arguments, "format")) == EventFormat::csv;
    if (as_csv && arguments.contains("json")) return invalid("--json", "must not be given with --format csv");
    const bool follow = arguments.contains("follow");
    ApiClient api(arguments);
    const auto query = TRY(event_query(api, arguments));
    auto cursor = arguments.value("cursor").value_or("0:0");
    for (bool first = true;; first = false) {
        auto page = TRY(fetch_event_page(api, query, cursor, follow && !first));
        cursor = page["cursor"].text;
        const auto& events = page["items"].children;
        auto text = as_csv && first ? event_csv_header() : "";
        for (const auto& event : events) text += as_csv ? event_csv_line(event) : json::write(event) + '\n';
        if (!TRY(write_events_out(text))) return exit_status::ok;
        if (!events.empty()) continue;
        if (!follow) break;
        std::this_thread::sleep_for(std::chrono::milliseconds(250));
    }
    fmt::print(stderr, "To go on from here: --cursor {}\n", cursor);
    return exit_status::ok;
}

}  // namespace

void add_events_command(Subcommands& all) {
    all.push_back(
        {.name = "events",
         .help = "Write the history as JSON lines or CSV",
         .options = client_options(
             {{.name = "lodging", .help = "Only the events of this lodging, by name or id, and of its reservations"},
              {.name = "reservation", .help = "Only this reservation's events"},
              {.name = "type",
               .help = "Only this type, or those that start so, such as reservation.made or lodging",
               .kind = Option::Kind::repeated},
              {.name = "since", .help = "Only what happened on or after this day or instant"},
              {.name = "until", .help = "Only what happened on or before this day or instant"},
              {.name = "cursor", .help = "Go on from where an earlier run ended"},
              {.name = "format", .help = "jsonl or csv (default: jsonl)"},
              {.name = "follow", .help = "Wait for new events, until interrupted", .kind = Option::Kind::flag}}),
         .run = print_events});
}

}  // namespace posada::cli
