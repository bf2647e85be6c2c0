#include <sys/stat.h>

#include <fstream>

#include "cli/backup/vault_dump.hpp"
#include "cli/history/log_tool.hpp"
#include "cli/log/copy.hpp"
#include "cli/subcommands.hpp"
#include "infra/log/known_log.hpp"
#include "infra/log/log_file.hpp"

namespace posada::cli {
namespace {

struct BackupFolder {
    explicit BackupFolder(const Arguments& arguments)
        : path(std::filesystem::absolute(arguments.value("folder").value_or(""))) {}

    std::filesystem::path path;
    std::filesystem::path log = path / "events.log";
    std::filesystem::path vault = path / "vault.sql";
    /// It holds the mark of the log that was backed up. A restored copy has the same installation, but another mark.
    std::filesystem::path source = path / "source";

    [[nodiscard]] bool is_of_another_log(std::int64_t mark) const {
        std::int64_t stored = 0;
        return static_cast<bool>(std::ifstream(source) >> stored) && stored != mark;
    }
};

Result<> claim_folder(const Settings& settings, const BackupFolder& folder) {
    pg::Connection db(settings.database_url);
    if (installation_label(db).empty()) return {};
    const auto mark = KnownLog::load(db).mark;
    if (folder.is_of_another_log(mark)) {
        return refuse(Code::precondition_failed,
                      "that folder holds the backup of another log, or of this one before it was restored or moved; "
                      "start a new folder");
    }
    if (!std::filesystem::exists(folder.source)) std::ofstream(folder.source) << mark << '\n';
    return {};
}

/// The vault that a database has may be kept only if the backup was made from it, or if it came from this very backup.
/// One that came from an earlier backup lacks keys and accounts.
Result<> check_vault_is_current(const Settings& settings, const BackupFolder& folder) {
    pg::Connection db(settings.database_url);
    const auto sizes =
        fmt::format("{} {}", std::filesystem::file_size(folder.log), std::filesystem::file_size(folder.vault));
    if (!folder.is_of_another_log(KnownLog::load(db).mark)) {
        db.run(
            "INSERT INTO vault.installation VALUES ('restored from', $1) ON CONFLICT (name) DO UPDATE SET value = $1",
            sizes);
    } else if (db.run("SELECT FROM vault.installation WHERE name = 'restored from' AND value = $1", sizes).empty()) {
        return refuse(Code::precondition_failed,
                      "this database was restored from another backup, or its log was moved since; restore into a new "
                      "database or data folder");
    }
    return {};
}

Result<int> run_backup(const Arguments& arguments) {
    const auto storage = TRY(attach_storage(arguments));
    const BackupFolder folder(arguments);
    // The backup holds the installation's secret and the guests' keys.
    ::umask(S_IRWXG | S_IRWXO);
    std::filesystem::create_directories(folder.path);
    TRY(claim_folder(storage.settings, folder));
    // A key is in the vault before the event that it seals is in the log, so in this order no key is missing.
    const auto report = TRY(back_up_log(storage.settings, folder.log));
    TRY(dump_vault(storage.settings.database_url, folder.vault));
    if (arguments.contains("json")) {
        fmt::print("{}\n", json::write(report));
    } else {
        fmt::print("Backed up {} events ({} new) and the vault to {}.\n", report.events, report.copied,
                   folder.path.string());
    }
    return exit_status::ok;
}

/// A database that has this backup's vault already is one where an earlier restore was interrupted, or where only the
/// log is damaged. Its vault is at least as new as the dump, and is kept. Returns whether the dump was loaded.
Result<bool> restore_vault(const Settings& settings, const BackupFolder& folder, const std::string& installation) {
    pg::Connection db(settings.database_url);
    const auto present = installation_label(db);
    if (present == installation) return false;
    if (!db.run("SELECT FROM pg_namespace WHERE nspname = 'vault'").empty()) {
        return refuse(Code::precondition_failed,
                      "this database belongs to another installation; restore into a new database or data folder");
    }
    TRY(load_vault(settings.database_url, folder.vault));
    return true;
}

Result<int> run_restore(const Arguments& arguments) {
    const BackupFolder folder(arguments);
    const auto installation = TRY(LogFile::open(folder.log))->installation();
    const auto storage = TRY(open_storage(arguments));
    const auto& settings = storage.settings;
    const bool loaded = TRY(restore_vault(settings, folder, installation));
    TRY(check_vault_is_current(settings, folder));
    const auto report = TRY(move_log(
        settings, {.from_file = folder.log, .to = settings.kafka, .accept_loss = arguments.contains("accept-loss")}));
    if (arguments.contains("json")) {
        fmt::print("{}\n", json::write(report));
    } else {
        fmt::print(
            "{} holds the backup's {} events, and {}. Start Posada with the same settings, and then run "
            "`posada verify`.\n",
            report.to, report.events, loaded ? "the vault is restored" : "the database keeps the vault that it had");
    }
    return exit_status::ok;
}

}  // namespace

void add_backup_commands(Subcommands& all) {
    const Option folder{
        .name = "folder", .help = "The backup's folder", .kind = Option::Kind::positional, .required = true};
    all.push_back({.name = "backup",
                   .help = "Back up the log and the vault to a folder, even while the server runs. Run it again to add "
                           "what is new",
                   .options = log_tool_options({folder}),
                   .run = run_backup});
    all.push_back(
        {.name = "restore",
         .help = "Restore a backup into a new database or data folder. Run it again to resume",
         .options = log_tool_options({folder,
                                      {.name = "accept-loss",
                                       .help = "Go on although this database has seen events that the backup lacks",
                                       .kind = Option::Kind::flag}}),
         .run = run_restore});
}

}  // namespace posada::cli
