#include "workflows/history/replay.hpp"

#include "cli/history/commands.hpp"
#include "cli/history/log_tool.hpp"
#include "cli/moments.hpp"
#include "cli/progress_bar.hpp"

namespace posada::cli {
namespace {

Result<workflows::Replayed> replay_with_bar(const AttachedLog& attached, const workflows::ReplayPlan& plan) {
    pg::Connection db(attached.database_url());
    ProgressBar bar("Replaying");
    return workflows::replay(db, *attached.log, plan,
                             [&](std::int64_t done, std::int64_t total) { bar.update(done, total); });
}

Result<int> run_replay(const Arguments& arguments) {
    const auto attached = TRY(AttachedLog::open(arguments));
    const auto until =
        TRY(moment_option(arguments, "until", DayEnd::last, [&] { return attached.storage.settings.time_zone; }));
    const workflows::ReplayPlan plan{.schema = arguments.value("into").value_or(""), .until = until};
    const auto done = TRY(replay_with_bar(attached, plan));
    if (arguments.contains("json")) {
        fmt::print("{}\n", json::write(done));
    } else {
        fmt::print("The schema {} holds the read models {}, from {} of {} events.\n", plan.schema,
                   plan.until ? "as of " + to_text(*plan.until) : "as they are now", done.events_applied,
                   done.events_read);
    }
    return exit_status::ok;
}

}  // namespace

void add_replay_command(Subcommands& all) {
    all.push_back(
        {.name = "replay",
         .help = "Build the read models as they stood at some moment, in a schema of your own",
         .options = log_tool_options(
             {{.name = "into", .help = "A new schema, or one that replay made before", .required = true},
              {.name = "until", .help = "An instant, or the end of a day in the setting time-zone (default: now)"}}),
         .run = run_replay});
}

}  // namespace posada::cli
