#include "cli/export.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <cstdlib>

#include "cli/api_client.hpp"
#include "cli/client/names.hpp"
#include "domain/unicode.hpp"
#include "infra/files.hpp"

namespace posada::cli {
namespace {

Result<> download_export(const Arguments& arguments, std::string_view kind, const Descriptor& out) {
    const auto output = ascii_lower(arguments.value("output").value_or(""));
    const bool as_json = arguments.contains("json") || output.ends_with(".json");
    Query query{{"format", arguments.value("format").value_or(as_json ? "json" : "csv")}};
    ApiClient api(arguments);
    std::ranges::move(TRY(client::scope_of(api, arguments)), std::back_inserter(query));
    for (const auto* filter : {"status", "from", "to"}) {
        for (const auto& value : arguments.values(filter)) query.emplace_back(filter, value);
    }
    std::string write_error;
    const auto store = [&](std::string_view bytes) {
        // An exception must not pass through libcurl.
        try {
            append_to(out, bytes);
        } catch (const std::system_error& error) {
            write_error = error.what();
        }
        return write_error.empty();
    };
    const auto reply =
        TRY(api.send({.target = with_query(fmt::format("/api/v1/exports/{}", kind), query), .receive = store}));
    if (!write_error.empty()) return refuse(Code::unavailable, write_error);
    TRY(reply.json());
    return {};
}

/// Writes to a temporary file and renames it once it is complete. Only its owner may read it, because it can hold
/// guests' details.
Result<int> run_export(const Arguments& arguments, std::string_view kind) {
    const auto output = arguments.value("output").value_or("-");
    std::error_code error;
    if (output == "-" || std::filesystem::is_other(output, error)) {
        const Descriptor out(output == "-" ? ::dup(STDOUT_FILENO) : ::open(output.c_str(), O_WRONLY | O_CLOEXEC));
        TRY(download_export(arguments, kind, out));
        return exit_status::ok;
    }
    auto partial = output + ".XXXXXX";
    const Descriptor file(::mkstemp(partial.data()));
    if (!file.valid()) return invalid(output, "cannot be written: " + std::generic_category().message(errno));
    auto outcome = download_export(arguments, kind, file);
    if (outcome) std::filesystem::rename(partial, output, error);
    if (outcome && error) outcome = invalid(output, "cannot be written: " + error.message());
    if (outcome) return exit_status::ok;
    std::filesystem::remove(partial, error);
    return std::unexpected(outcome.error());
}

Subcommand export_subcommand(const std::string& kind, std::string help, std::vector<Option> options) {
    options.push_back({.name = "output", .help = "The file to write (default: standard output)"});
    options.push_back({.name = "format", .help = "csv or json (default: csv, unless the output ends in .json)"});
    return {.name = "export " + kind,
            .help = std::move(help),
            .options = client_options(std::move(options)),
            .run = [kind](const Arguments& arguments) { return run_export(arguments, kind); }};
}

}  // namespace

void add_export(Subcommands& all) {
    all.push_back({.name = "export", .help = "Write lodgings or reservations as CSV or JSON that imports back"});
    all.push_back(export_subcommand("lodgings", "Export lodgings",
                                    {{.name = "spot", .help = "Only those of this spot, by name or id"}}));
    all.push_back(
        export_subcommand("reservations", "Export reservations",
                          {{.name = "lodging", .help = "Only those of this lodging, by name or id"},
                           {.name = "status", .help = "Only those with this status", .kind = Option::Kind::repeated},
                           {.name = "from", .help = "Only stays with a night on or after this date"},
                           {.name = "to", .help = "Only stays with a night on or before this date"}}));
}

}  // namespace posada::cli
