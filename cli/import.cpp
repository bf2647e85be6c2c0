#include <fmt/format.h>

#include <filesystem>
#include <thread>

#include "cli/api_client.hpp"
#include "cli/export.hpp"
#include "cli/import_summary.hpp"
#include "cli/progress_bar.hpp"
#include "cli/subcommands.hpp"
#include "domain/json/write.hpp"
#include "workflows/imports/files/file.hpp"

namespace posada::cli {
namespace {

using Upload = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

constexpr int max_failed_polls = 20;

Result<Upload> open_upload(const std::string& path) {
    if (path == "-") return Upload(stdin, [](std::FILE* /*file*/) { return 0; });
    std::error_code error;
    if (std::filesystem::is_directory(path, error)) return invalid(path, "is a folder, not a file");
    Upload file(std::fopen(path.c_str(), "rb"), std::fclose);
    if (!file) return invalid(path, "cannot be read: " + std::generic_category().message(errno));
    const auto size = std::filesystem::file_size(path, error);
    if (!error && size > importing::max_file_bytes) return importing::oversized("is larger than 200 MiB");
    if (!error && size == 0) return importing::unreadable("is empty");
    return file;
}

Query import_query(const Arguments& arguments) {
    Query query;
    for (const auto* option : {"spot", "region", "category", "lodging", "map", "set", "value", "ignore", "encoding",
                               "delimiter", "sheet", "header-row", "dates", "decimal", "importer", "param"}) {
        const std::string name = std::string_view(option) == "header-row" ? "headerRow" : option;
        for (const auto& value : arguments.values(option)) query.emplace_back(name, value);
    }
    if (arguments.contains("dry-run")) query.emplace_back("dryRun", "true");
    return query;
}

Result<json::Value> await_import(ApiClient& client, json::Value job) {
    const auto path = "/imports/" + job["id"].text;
    const auto number = [&](std::string_view name) { return parse_integer<std::int64_t>(job[name].text).value_or(0); };
    ProgressBar bar("Importing");
    std::chrono::milliseconds pause(10);
    for (int failures = 0; job["state"].text != "done" && job["state"].text != "failed";) {
        bar.update(number("done"), number("total"));
        std::this_thread::sleep_for(pause);
        pause = std::min(pause * 2, std::chrono::milliseconds(200));
        auto next = client.get(path);
        if (!next && (next.error().code != Code::unavailable || ++failures > max_failed_polls)) return next;
        if (!next) continue;
        job = *std::move(next);
        failures = 0;
    }
    return job;
}

Result<int> import_and_report(const Arguments& arguments, std::string_view kind) {
    const auto path = arguments.value("file");
    if (!path && !arguments.contains("importer"))
        return invalid("file", "is required, unless --importer reads the rows");
    const auto upload = path ? TRY(open_upload(*path)) : Upload(nullptr, std::fclose);
    ApiClient client(arguments);
    const auto started =
        TRY(client.send({.method = "POST",
                         .target = with_query(fmt::format("/api/v1/imports/{}", kind), import_query(arguments)),
                         .headers = {{"Content-Type", "application/octet-stream"}},
                         .upload = upload.get()}));
    auto job = TRY(started.json());
    job = TRY(await_import(client, std::move(job)));

    auto report = job["report"];
    if (job["state"].text == "failed") {
        auto error = job["error"];
        std::vector<std::string> columns;
        for (const auto& column : report["columns"].children) columns.push_back(column.text);
        const bool about_columns = error["detail"].text.contains("no column");
        return refuse(from_text<Code>(error["code"].text).value_or(Code::internal_error),
                      error["detail"].text + (about_columns && !columns.empty()
                                                  ? fmt::format(" Its columns are: {}.", fmt::join(columns, ", "))
                                                  : ""));
    }
    fmt::print("{}", arguments.contains("json") ? json::write(report) + '\n'
                                                : import_summary(report, arguments.contains("dry-run")));
    return report["rejectedCount"].text == "0" ? exit_status::ok : exit_status::refused;
}

/// Exit status 1 means that some rows were rejected and the rest imported, so no other failure may use it.
Result<int> run_import(const Arguments& arguments, std::string_view kind) {
    auto outcome = import_and_report(arguments, kind);
    if (outcome) return outcome;
    const auto code = outcome.error().code;
    const bool servers_fault = code == Code::unavailable || code == Code::internal_error;
    return refuse(servers_fault ? Code::unavailable : Code::invalid_request, outcome.error().detail);
}

Result<int> print_importers(const Arguments& arguments) {
    auto page = TRY(ApiClient(arguments).get("/importers"));
    if (arguments.contains("json")) {
        fmt::print("{}\n", json::write(page));
        return exit_status::ok;
    }
    if (page["items"].children.empty()) fmt::print("No plug-in importers are installed.\n");
    for (auto& importer : page["items"].children) {
        const auto& problem = importer["problem"].text;
        fmt::print("{}: {}\n", importer["name"].text, problem.empty() ? importer["description"].text : problem);
        for (auto& parameter : importer["parameters"].children) {
            fmt::print("  {} ({}{}) {}\n", parameter["name"].text, parameter["type"].text,
                       parameter["required"].text == "true" ? ", required" : "", parameter["description"].text);
        }
    }
    return exit_status::ok;
}

Subcommand import_subcommand(const std::string& kind, std::string help, std::vector<Option> options) {
    using enum Option::Kind;
    options.insert(
        options.end(),
        {{.name = "file", .help = "CSV, Excel, ODS, JSON, XML or KML; - for standard input", .kind = positional},
         {.name = "map", .help = "FIELD=COLUMN[+COLUMN…]: the columns that feed a field", .kind = repeated},
         {.name = "set", .help = "FIELD=VALUE: one value for every row", .kind = repeated},
         {.name = "value", .help = "FIELD:WORD=VALUE: what a word in the file means", .kind = repeated},
         {.name = "ignore", .help = "A column that does not matter", .kind = repeated},
         {.name = "dry-run", .help = "Report what would happen, and write nothing", .kind = flag},
         {.name = "dates", .help = "dmy, mdy or ymd: how to read a date such as 03/04/2030"},
         {.name = "decimal", .help = "point or comma: how to read a number such as 1,250"},
         {.name = "encoding", .help = "Such as windows-1250, if the file does not show it"},
         {.name = "delimiter", .help = "comma, semicolon, tab or pipe"},
         {.name = "sheet", .help = "The name of the workbook's sheet to read"},
         {.name = "header-row", .help = "The number of the row that names the columns"},
         {.name = "importer", .help = "The plug-in that reads the rows; see posada import importers"},
         {.name = "param", .help = "NAME=VALUE: a parameter of the plug-in", .kind = repeated}});
    return {.name = "import " + kind,
            .help = std::move(help),
            .options = client_options(std::move(options)),
            .run = [kind](const Arguments& arguments) { return run_import(arguments, kind); }};
}

}  // namespace

void add_import_and_export(Subcommands& all) {
    all.push_back({.name = "import", .help = "Bring in lodgings or past reservations from a file"});
    all.push_back(import_subcommand(
        "lodgings", "Import lodgings. Exit status: 0 all rows went in, 1 some were rejected, 2 the file cannot be read",
        {{.name = "spot", .help = "For rows without a spot, or with one that cannot be found or made"},
         {.name = "region", .help = "For new spots whose rows have no known region"},
         {.name = "category",
          .help = "For new spots whose rows have no known category",
          .kind = Option::Kind::repeated}}));
    all.push_back(import_subcommand(
        "reservations", "Import past reservations, with the same exit status",
        {{.name = "lodging", .help = "The id, reference or name of the lodging, for rows that name none"}}));
    all.push_back({.name = "import importers",
                   .help = "List the server's plug-in importers",
                   .options = client_options({}),
                   .run = print_importers});
    add_export(all);
}

}  // namespace posada::cli
