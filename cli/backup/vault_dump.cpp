#include "cli/backup/vault_dump.hpp"

#include <fcntl.h>
#include <unistd.h>

#include "domain/unicode.hpp"
#include "infra/files.hpp"
#include "infra/postgres/connection.hpp"
#include "infra/postgres/url.hpp"
#include "infra/subprocess.hpp"

namespace posada::cli {
namespace {

namespace fs = std::filesystem;

/// Finds the oldest version of the program that is at least the server's, since a newer one may write SQL that the
/// server cannot read back.
Result<fs::path> find_client_program(const std::string& database_url, std::string_view name) {
    const int needed = pg::Connection(database_url).run("SHOW server_version_num").one<int>() / 10'000;
    for (int version = needed; version <= 40; ++version) {
        auto program = fs::path(fmt::format("/usr/lib/postgresql/{}/bin", version)) / name;
        if (fs::exists(program)) return program;
    }
    return refuse(Code::unavailable,
                  fmt::format("{0} {1} or newer is needed: install postgresql-client-{1}", name, needed));
}

Result<> run_client_program(const std::string& database_url, std::string_view name, std::vector<std::string> arguments,
                            const std::function<void(std::string_view)>& receive) {
    auto [target, password] = pg::split_off_password(database_url);
    // The URL of Posada's own PostgreSQL names a descriptor of this process.
    constexpr std::string_view own = "/proc/self/";
    if (const auto at = target.find(own); at != std::string::npos)
        target.replace(at, own.size(), fmt::format("/proc/{}/", ::getpid()));
    arguments.insert(arguments.end(), {"--no-password", "--dbname=connect_timeout=10 keepalives_idle=10 " + target});

    Subprocess subprocess{.program = TRY(find_client_program(database_url, name)),
                          .arguments = std::move(arguments),
                          .time_limit = std::chrono::hours(12),
                          .output_limit = std::numeric_limits<std::uint64_t>::max()};
    if (!password.empty()) subprocess.environment.push_back("PGPASSWORD=" + password);
    for (char* const* variable = environ; *variable != nullptr; ++variable) {
        const std::string_view entry = *variable;
        if (entry.starts_with("PG") || entry.starts_with("HOME=")) subprocess.environment.emplace_back(entry);
    }
    const auto end = run_subprocess(subprocess, receive);
    if (end.failure.empty()) return {};
    return refuse(Code::unavailable, fmt::format("{} {}: {}", name, end.failure, trim(end.errors)));
}

void sync_to_disk(const Descriptor& file) {
    if (::fsync(file.get()) != 0) throw std::system_error(errno, std::generic_category(), "writing the backup");
}

}  // namespace

Result<> dump_vault(const std::string& database_url, const fs::path& file) {
    const auto draft = fs::path(file).concat(".new");
    fs::remove(draft);
    const Descriptor out(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
    if (!out.valid()) return refuse(Code::unavailable, fmt::format("cannot write {}", draft.string()));
    TRY(run_client_program(database_url, "pg_dump",
                           {"--schema=vault", "--no-owner", "--no-privileges", "--lock-wait-timeout=60s"},
                           [&](std::string_view bytes) { append_to(out, bytes); }));
    sync_to_disk(out);
    fs::rename(draft, file);
    sync_to_disk(Descriptor(::open(file.parent_path().c_str(), O_DIRECTORY | O_CLOEXEC)));
    return {};
}

Result<> load_vault(const std::string& database_url, const fs::path& file) {
    // psql would commit a dump that was cut short between two statements.
    const Descriptor dump(::open(file.c_str(), O_RDONLY | O_CLOEXEC));
    if (!dump.valid()) return invalid("folder", fmt::format("must hold a readable {}", file.filename().string()));
    constexpr std::uint64_t tail = 1024;
    if (!read_at(dump, std::max(size_of(dump), tail) - tail, tail).contains("PostgreSQL database dump complete"))
        return refuse(Code::precondition_failed, fmt::format("{} is cut short", file.string()));
    return run_client_program(
        database_url, "psql",
        {"--no-psqlrc", "--quiet", "--single-transaction", "--set=ON_ERROR_STOP=1", "--file=" + file.string()},
        [](std::string_view /*output*/) {});
}

}  // namespace posada::cli
