#include "infra/postgres/private_cluster.hpp"

#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <sys/file.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include <csignal>
#include <fstream>
#include <thread>

#include "infra/logging.hpp"
#include "infra/postgres/connection.hpp"

namespace posada::pg {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

// PostgreSQL gets its folder as an inherited descriptor. This works even if only root may enter a parent folder, or if
// the path is too long for a socket.
constexpr int folder_descriptor = 9;
constexpr const char* folder_in_child = "/proc/self/fd/9";

std::unexpected<Problem> cannot_start(std::string reason) {
    return refuse(Code::unavailable, std::move(reason));
}

/// Finds the binaries of the PostgreSQL version that created the cluster. A new cluster uses the newest one installed.
Result<fs::path> find_programs(const fs::path& cluster) {
    const fs::path root = "/usr/lib/postgresql";
    int wanted = 0;
    std::ifstream(cluster / "PG_VERSION") >> wanted;
    for (int version = 40; version >= 14; --version) {
        auto programs = root / std::to_string(version) / "bin";
        if ((wanted == 0 || wanted == version) && fs::exists(programs / "initdb")) return programs;
    }
    return cannot_start(fmt::format("PostgreSQL {} is not in {}: install it, or give --database-url",
                                    wanted == 0 ? "14 or newer" : std::to_string(wanted), root.string()));
}

/// Creates an empty folder for a cluster. PostgreSQL refuses to run as root, so root gives it to the user postgres.
Result<Descriptor> make_folder(const fs::path& path) {
    fs::remove_all(path);
    fs::create_directory(path);
    fs::permissions(path, fs::perms::owner_all);
    Descriptor folder(::open(path.c_str(), O_DIRECTORY | O_CLOEXEC));
    if (::geteuid() != 0) return folder;
    const auto* user = ::getpwnam("postgres");  // NOLINT(concurrency-mt-unsafe): no other thread looks users up
    if (user == nullptr || ::fchown(folder.get(), user->pw_uid, user->pw_gid) != 0) {
        return cannot_start(fmt::format("cannot give {} to the user postgres", path.string()));
    }
    return folder;
}

[[noreturn]] void become(char* const* arguments, const Descriptor& folder, const char* log_file, pid_t parent) {
    struct stat owner{};
    ::fstat(folder.get(), &owner);
    const int log = ::open(log_file, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
    ::dup2(log, STDOUT_FILENO);
    ::dup2(log, STDERR_FILENO);
    ::dup2(folder.get(), folder_descriptor);
    ::fcntl(folder_descriptor, F_SETFD, 0);
    ::closefrom(folder_descriptor + 1);
    // A separate session keeps Ctrl-C from stopping PostgreSQL while Posada still needs it.
    ::setsid();
    sigset_t none{};
    ::sigprocmask(SIG_SETMASK, &none, nullptr);  // NOLINT(concurrency-mt-unsafe): a forked child has one thread
    const bool as_owner = ::geteuid() != 0 ||
                          (::setgroups(0, nullptr) == 0 && ::setgid(owner.st_gid) == 0 && ::setuid(owner.st_uid) == 0);
    ::prctl(PR_SET_PDEATHSIG, SIGINT);
    // The environment is empty, so that neither secrets nor PG* variables reach PostgreSQL.
    const std::array<char*, 1> environment{nullptr};
    if (as_owner && ::getppid() == parent && ::chdir("/") == 0) ::execve(arguments[0], arguments, environment.data());
    ::_exit(127);
}

pid_t spawn(std::vector<std::string> command, const Descriptor& folder, const fs::path& log_file) {
    std::vector<char*> arguments;
    arguments.reserve(command.size() + 1);
    for (auto& word : command) arguments.push_back(word.data());
    arguments.push_back(nullptr);
    const pid_t parent = ::getpid();
    const pid_t child = ::fork();
    if (child < 0) throw std::system_error(errno, std::generic_category(), "fork");
    if (child == 0) become(arguments.data(), folder, log_file.c_str(), parent);
    return child;
}

/// Runs initdb in a temporary folder and then renames it, so that an interrupted start leaves no partial cluster.
Result<> initialise(const fs::path& cluster, const fs::path& programs, const fs::path& log_file) {
    const auto draft = fs::path(cluster).concat(".new");
    // initdb inherits the folder's lock. One that has outlived a killed Posada is still cleaning up.
    if (const Descriptor left(::open(draft.c_str(), O_DIRECTORY | O_CLOEXEC)); left.valid())
        ::flock(left.get(), LOCK_EX);
    const auto folder = TRY(make_folder(draft));
    ::flock(folder.get(), LOCK_EX);
    const auto initdb = spawn({programs / "initdb", "--pgdata", fmt::format("{}/.", folder_in_child),
                               "--username=posada", "--auth=trust", "--encoding=UTF8", "--no-locale"},
                              folder, log_file);
    int status = 0;
    ::waitpid(initdb, &status, 0);
    if (status != 0) return cannot_start(fmt::format("initdb failed; see {}", log_file.string()));
    fs::rename(draft, cluster);
    return {};
}

std::string socket_url(const Descriptor& folder, std::string_view database) {
    return fmt::format("host=/proc/self/fd/{} port=5432 user=posada dbname={}", folder.get(), database);
}

bool answers(const std::string& url) {
    try {
        const Connection probe(url);
        return true;
    } catch (const Error&) {
        return false;
    }
}

/// Waits for the previous server to exit. It may still be shutting down if Posada was killed a moment ago.
void await_predecessor(const fs::path& cluster) {
    for (int tries = 0; tries < 300; ++tries) {
        pid_t earlier = 0;
        std::ifstream(cluster / "postmaster.pid") >> earlier;
        std::error_code gone;
        if (earlier <= 0 || !fs::equivalent(fmt::format("/proc/{}/cwd", earlier), cluster, gone)) return;
        std::this_thread::sleep_for(100ms);
    }
}

/// Whether the server has been told to stop. The eighth line of its pid file has its status.
bool is_stopping(const Descriptor& folder, pid_t server) {
    std::ifstream file(fmt::format("/proc/self/fd/{}/postmaster.pid", folder.get()));
    pid_t owner = 0;
    file >> owner;
    std::string line;
    for (int number = 0; number < 8; ++number) std::getline(file, line);
    return file && owner == server && line.starts_with("stopping");
}

bool ends_within(pid_t child, std::chrono::milliseconds time) {
    const auto deadline = std::chrono::steady_clock::now() + time;
    while (::waitpid(child, nullptr, WNOHANG) == 0) {
        if (std::chrono::steady_clock::now() > deadline) return false;
        std::this_thread::sleep_for(5ms);
    }
    return true;
}

}  // namespace

Result<std::unique_ptr<PrivateCluster>> PrivateCluster::start(const fs::path& data_folder) {
    std::unique_ptr<PrivateCluster> cluster(new PrivateCluster);
    const auto folder = fs::absolute(data_folder) / "postgres";
    const auto log_file = fs::absolute(data_folder) / "postgres.log";
    fs::create_directories(data_folder);
    cluster->lock_ = Descriptor(::open((data_folder / "lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
    if (!cluster->lock_.valid()) return cannot_start(fmt::format("cannot write in {}", data_folder.string()));
    if (::flock(cluster->lock_.get(), LOCK_EX | LOCK_NB) != 0) {
        return cannot_start(fmt::format("another Posada is using {}", data_folder.string()));
    }

    const auto programs = TRY(find_programs(folder));
    if (!fs::exists(folder)) TRY(initialise(folder, programs, log_file));
    await_predecessor(folder);
    cluster->folder_ = Descriptor(::open(folder.c_str(), O_DIRECTORY | O_CLOEXEC));
    if (!cluster->folder_.valid()) {
        return cannot_start(fmt::format("cannot open {}: it belongs to another user", folder.string()));
    }
    cluster->program_ = programs / "postgres";
    cluster->log_file_ = log_file;
    cluster->keeper_.emplace("Starting PostgreSQL", [self = cluster.get()] { return self->keep_running(); });
    TRY(cluster->await_answer());
    return cluster;
}

BackgroundTask::Pause PrivateCluster::keep_running() {
    if (server_ == 0) {
        if (deaths_ > 0) logging::error("PostgreSQL has ended, and is started again; see {}", log_file_.string());
        server_ = spawn({program_, "-D", folder_in_child, "-k", folder_in_child, "--port=5432",
                         "--listen_addresses=", "--shared_buffers=256MB", "--max_wal_size=4GB"},
                        folder_, log_file_);
    }
    if (::waitpid(server_, nullptr, WNOHANG) == 0) {
        // After a SIGTERM it would wait for ever for Posada's connections to close. SIGINT closes them.
        if (is_stopping(folder_, server_)) ::kill(server_, SIGINT);
        return 100ms;
    }
    server_ = 0;
    ++deaths_;
    // A new server refuses to start until the old server's backend processes have exited.
    return 1s;
}

Result<> PrivateCluster::await_answer() const {
    while (!answers(url())) {
        if (deaths_ > 0) return cannot_start(fmt::format("PostgreSQL did not start; see {}", log_file_.string()));
        std::this_thread::sleep_for(20ms);
    }
    return {};
}

PrivateCluster::~PrivateCluster() {
    keeper_.reset();
    if (server_ == 0) return;
    // SIGINT writes a checkpoint first. SIGQUIT leaves that work to the next start.
    ::kill(server_, SIGINT);
    if (ends_within(server_, 3s)) return;
    ::kill(server_, SIGQUIT);
    if (ends_within(server_, 1s)) return;
    ::kill(server_, SIGKILL);
    ::waitpid(server_, nullptr, 0);
}

std::string PrivateCluster::url(std::string_view database) const {
    return socket_url(folder_, database);
}

bool PrivateCluster::is_in_use(const fs::path& data_folder) {
    const Descriptor lock(::open((data_folder / "lock").c_str(), O_RDONLY | O_CLOEXEC));
    return lock.valid() && ::flock(lock.get(), LOCK_SH | LOCK_NB) != 0;
}

std::optional<std::string> PrivateCluster::url_of_running(const fs::path& data_folder) {
    // The URL refers to the descriptor, so the descriptor must stay open for the life of the process.
    static std::vector<Descriptor> kept;
    Descriptor folder(::open((data_folder / "postgres").c_str(), O_DIRECTORY | O_CLOEXEC));
    if (!folder.valid() || !(is_in_use(data_folder) || answers(socket_url(folder, "postgres")))) return std::nullopt;
    return socket_url(kept.emplace_back(std::move(folder)), "postgres");
}

}  // namespace posada::pg
