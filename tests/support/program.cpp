#include "tests/support/program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/environment.hpp"

namespace posada::test {
namespace {

std::vector<char*> null_terminated(std::vector<std::string>& words) {
    std::vector<char*> pointers;
    pointers.reserve(words.size() + 1);
    for (auto& word : words) pointers.push_back(word.data());
    pointers.push_back(nullptr);
    return pointers;
}

}  // namespace

Finished run_program(const std::vector<std::string>& command, const Variables& variables, std::string_view input) {
    std::vector<std::string> environment;
    for (const auto& [name, value] : variables) environment.push_back(fmt::format("{}={}", name, value));
    for (char* const* inherited = environ; *inherited != nullptr; ++inherited) {
        if (!std::string_view(*inherited).starts_with("POSADA_")) environment.emplace_back(*inherited);
    }

    const auto folder = fresh_folder();
    write_file(folder / "in", input);
    posix_spawn_file_actions_t files{};
    ::posix_spawn_file_actions_init(&files);
    ::posix_spawn_file_actions_addopen(&files, STDIN_FILENO, (folder / "in").c_str(), O_RDONLY, 0);
    ::posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, (folder / "out").c_str(), O_WRONLY | O_CREAT, 0600);
    ::posix_spawn_file_actions_addopen(&files, STDERR_FILENO, (folder / "err").c_str(), O_WRONLY | O_CREAT, 0600);
    auto words = command;
    pid_t child = 0;
    const int error = ::posix_spawnp(&child, words.front().c_str(), &files, nullptr, null_terminated(words).data(),
                                     null_terminated(environment).data());
    ::posix_spawn_file_actions_destroy(&files);
    if (error != 0) throw std::system_error(error, std::generic_category(), command.front());

    int status = 0;
    ::waitpid(child, &status, 0);
    return {.status = WIFEXITED(status) ? WEXITSTATUS(status) : -1,
            .out = read_file(folder / "out"),
            .err = read_file(folder / "err")};
}

Finished run_posada(std::vector<std::string> arguments, const Variables& variables, std::string_view input) {
    arguments.insert(arguments.begin(), POSADA_PROGRAM);
    return run_program(arguments, variables, input);
}

}  // namespace posada::test
