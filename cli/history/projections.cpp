#include <algorithm>
#include <numeric>
#include <thread>

#include "cli/api_client.hpp"
#include "cli/history/commands.hpp"
#include "cli/history/log_tool.hpp"
#include "cli/progress_bar.hpp"
#include "domain/page.hpp"
#include "projections/read_models.hpp"
#include "projections/runner/follower.hpp"
#include "projections/runner/status.hpp"

namespace posada::cli {
namespace {

using ProjectionList = Page<projections::ProjectionStatus>;

Result<ProjectionList> fetch_projections(ApiClient& api) {
    return json::read<ProjectionList>(TRY(api.get("/projections")), {.ignore_unknown = true});
}

/// Prints the list, and returns an exit status that says whether any projection has stopped.
int print_projections(const ProjectionList& list, const Arguments& arguments) {
    const bool stopped = std::ranges::any_of(
        list.items, [](const auto& status) { return status.state == projections::ProjectionState::stopped; });
    const int exit = stopped ? exit_status::refused : exit_status::ok;
    if (arguments.contains("json")) {
        fmt::print("{}\n", json::write(list));
        return exit;
    }
    fmt::print("{:<26}{:<10}{:>10}  {}\n", "PROJECTION", "STATE", "LAG", "CHECKPOINT");
    for (const auto& status : list.items) {
        LogPoint checkpoint;
        for (const auto& each : status.partitions) checkpoint.advance_to(each.partition, each.position);
        fmt::print("{:<26}{:<10}{:>10}  {}\n", status.name + (status.rebuilding ? " (rebuild)" : ""),
                   to_text(status.state), status.lag, checkpoint.text());
        for (const auto& each : status.partitions) {
            if (each.error) fmt::print("  stopped on event {}:{}: {}\n", each.partition, each.position, *each.error);
        }
    }
    return exit;
}

Result<int> show_projections(const Arguments& arguments) {
    ApiClient api(arguments);
    return print_projections(TRY(fetch_projections(api)), arguments);
}

/// Waits until the rebuilt read models are live, or the rebuild stops on an event.
Result<> await_rebuild(ApiClient& api) {
    ProgressBar bar("Rebuilding");
    while (true) {
        const auto list = TRY(fetch_projections(api));
        const auto copy = std::ranges::find_if(list.items, &projections::ProjectionStatus::rebuilding);
        if (copy == list.items.end() || copy->state == projections::ProjectionState::stopped) return {};
        std::int64_t done = 0;
        for (const auto& each : copy->partitions) done += each.position.value;
        bar.update(done, done + copy->lag);
        std::this_thread::sleep_for(std::chrono::milliseconds(200));
    }
}

Result<int> rebuild_projections(const Arguments& arguments) {
    ApiClient api(arguments);
    TRY(api.write("POST", "/projections/rebuild", {}));
    if (!arguments.contains("no-wait")) TRY(await_rebuild(api));
    const auto list = TRY(fetch_projections(api));
    print_projections(list, arguments);
    // Only the rebuild decides the exit status, because the live projection may still show an error that is fixed.
    const bool stuck = std::ranges::any_of(list.items, [](const auto& status) {
        return status.rebuilding && status.state == projections::ProjectionState::stopped;
    });
    return stuck ? exit_status::refused : exit_status::ok;
}

Result<int> prepare_projections(const Arguments& arguments) {
    const auto attached = TRY(AttachedLog::open(arguments));
    const int partitions = attached.log->partitions();
    {
        ProgressBar bar("Preparing");
        std::vector<std::int64_t> reached(partitions);
        projections::ReadModels models(std::string(projections::live_schema), partitions,
                                       [&](Partition each, Position next) {
                                           reached.at(each) = next.value;
                                           bar.update(std::reduce(reached.begin(), reached.end()), 0);
                                       });
        for (Partition partition = 0; partition < partitions; ++partition) {
            projections::Follower(models, *attached.log, partition, attached.database_url()).catch_up();
        }
    }
    fmt::print("This release's read models, in {}, have caught up with the log.\n", projections::live_schema);
    return exit_status::ok;
}

}  // namespace

void add_projections_commands(Subcommands& all) {
    all.push_back({.name = "projections", .help = "Watch and rebuild what is made from the log"});
    all.push_back({.name = "projections status",
                   .help = "Show each projection's lag; the exit status is 1 if one has stopped on an event",
                   .options = client_options({}),
                   .run = show_projections});
    all.push_back({.name = "projections rebuild",
                   .help = "Rebuild the read models beside the live ones, and switch to them",
                   .options = client_options(
                       {{.name = "no-wait", .help = "Return once it has started", .kind = Option::Kind::flag}}),
                   .run = rebuild_projections});
    all.push_back({.name = "projections prepare",
                   .help = "Before an upgrade, build this release's read models while the earlier release still serves",
                   .options = storage_options(),
                   .run = prepare_projections});
}

}  // namespace posada::cli
