#include "infra/subprocess.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <optional>

#include "infra/files.hpp"

namespace posada {
namespace {

constexpr std::size_t kept_error_bytes = 4096;

struct OutputPipe {
    Descriptor reading;
    Descriptor writing;

    OutputPipe() {
        std::array<int, 2> ends{};
        if (::pipe2(ends.data(), O_CLOEXEC) != 0) throw std::system_error(errno, std::generic_category(), "pipe");
        reading = Descriptor(ends[0]);
        writing = Descriptor(ends[1]);
    }

    /// Reads from the pipe if poll reported it ready. At end of file it closes the pipe, so that poll ignores it.
    std::string read(const pollfd& polled) {
        if (polled.revents == 0) return {};
        std::string bytes(std::size_t{64} << 10U, '\0');
        const auto got = ::read(reading.get(), bytes.data(), bytes.size());
        if (got <= 0) reading = Descriptor();
        bytes.resize(got > 0 ? static_cast<std::size_t>(got) : 0);
        return bytes;
    }
};

std::vector<char*> c_strings(std::vector<std::string>& words) {
    std::vector<char*> pointers;
    pointers.reserve(words.size() + 1);
    for (auto& word : words) pointers.push_back(word.data());
    pointers.push_back(nullptr);
    return pointers;
}

/// A child process and its descendants. The destructor kills them all.
class ProcessGroup {
public:
    ProcessGroup(const Subprocess& subprocess, const Descriptor& out, const Descriptor& err) {
        // The input is a file and not a pipe, so that writing it cannot block on a program that never reads.
        const Descriptor input(::memfd_create("input", MFD_CLOEXEC));
        append_to(input, subprocess.input);
        ::lseek(input.get(), 0, SEEK_SET);

        const auto program = std::filesystem::absolute(subprocess.program);
        posix_spawn_file_actions_t files{};
        ::posix_spawn_file_actions_init(&files);
        ::posix_spawn_file_actions_adddup2(&files, input.get(), STDIN_FILENO);
        ::posix_spawn_file_actions_adddup2(&files, out.get(), STDOUT_FILENO);
        ::posix_spawn_file_actions_adddup2(&files, err.get(), STDERR_FILENO);
        if (subprocess.attachment) ::posix_spawn_file_actions_adddup2(&files, subprocess.attachment->get(), 3);
        ::posix_spawn_file_actions_addclosefrom_np(&files, subprocess.attachment ? 4 : 3);
        ::posix_spawn_file_actions_addchdir_np(&files, program.parent_path().c_str());

        // The server blocks and ignores some signals, which a child would inherit.
        sigset_t none{};
        sigset_t all{};
        ::sigemptyset(&none);
        ::sigfillset(&all);
        posix_spawnattr_t attributes{};
        ::posix_spawnattr_init(&attributes);
        ::posix_spawnattr_setsigmask(&attributes, &none);
        ::posix_spawnattr_setsigdefault(&attributes, &all);
        ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

        auto words = subprocess.arguments;
        words.insert(words.begin(), program);
        auto environment = subprocess.environment;
        start_error = ::posix_spawn(&leader_, program.c_str(), &files, &attributes, c_strings(words).data(),
                                    c_strings(environment).data());
        ::posix_spawnattr_destroy(&attributes);
        ::posix_spawn_file_actions_destroy(&files);
    }
    ProcessGroup(const ProcessGroup&) = delete;
    ProcessGroup& operator=(const ProcessGroup&) = delete;

    ~ProcessGroup() {
        if (start_error != 0) return;
        ::kill(-leader_, SIGKILL);
        ::kill(leader_, SIGKILL);
        ::waitpid(leader_, nullptr, 0);
    }

    /// Returns nothing while the process runs, an empty string if it succeeded, or else a description of the failure.
    /// The process is not reaped here, so its id cannot be reused before the destructor kills it.
    [[nodiscard]] std::optional<std::string> outcome() const {
        siginfo_t info{};
        ::waitid(P_PID, static_cast<id_t>(leader_), &info, WEXITED | WNOHANG | WNOWAIT);
        if (info.si_pid == 0) return std::nullopt;
        if (info.si_code != CLD_EXITED) return fmt::format("was ended by signal {}", info.si_status);
        return info.si_status == 0 ? "" : fmt::format("exited with status {}", info.si_status);
    }

    int start_error = 0;

private:
    pid_t leader_ = 0;
};

}  // namespace

SubprocessEnd run_subprocess(const Subprocess& subprocess, const std::function<void(std::string_view)>& receive) {
    OutputPipe out;
    OutputPipe err;
    const ProcessGroup group(subprocess, out.writing, err.writing);
    if (group.start_error != 0) {
        return {.failure = "cannot be started: " + std::generic_category().message(group.start_error)};
    }
    out.writing = Descriptor();
    err.writing = Descriptor();

    const auto deadline = std::chrono::steady_clock::now() + subprocess.time_limit;
    SubprocessEnd end;
    for (std::uint64_t bytes = 0; end.failure.empty();) {
        // Check for exit before polling the pipes, so that no output is left unread.
        const auto outcome = group.outcome();
        std::array polled{pollfd{.fd = out.reading.get(), .events = POLLIN},
                          pollfd{.fd = err.reading.get(), .events = POLLIN}};
        if (::poll(polled.data(), polled.size(), outcome ? 0 : 10) == 0 && outcome) {
            end.failure = *outcome;
            break;
        }
        const auto output = out.read(polled[0]);
        const auto errors = err.read(polled[1]);
        bytes += output.size() + errors.size();
        end.errors += errors;
        end.errors.erase(0, end.errors.size() - std::min(end.errors.size(), kept_error_bytes));
        if (bytes > subprocess.output_limit) {
            end.failure = fmt::format("wrote more than {} bytes", subprocess.output_limit);
        } else if (subprocess.stop.stop_requested()) {
            end.failure = "was stopped";
        } else if (std::chrono::steady_clock::now() > deadline) {
            end.failure = fmt::format("ran for more than {} s", subprocess.time_limit.count() / 1000);
        } else {
            receive(output);
        }
    }
    return end;
}

}  // namespace posada
