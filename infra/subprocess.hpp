#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <stop_token>
#include <string>
#include <vector>

#include "infra/descriptor.hpp"

namespace posada {

/// A program to run without a shell, in its own folder and process group. It inherits only what is listed here.
struct Subprocess {
    std::filesystem::path program;
    std::vector<std::string> arguments;
    /// Each entry is `NAME=VALUE`.
    std::vector<std::string> environment;
    std::string input;
    /// A file that the program receives as descriptor 3.
    const Descriptor* attachment = nullptr;
    std::chrono::milliseconds time_limit{0};
    /// The maximum number of bytes on standard output and standard error together.
    std::uint64_t output_limit = 0;
    std::stop_token stop;
};

struct SubprocessEnd {
    /// Empty if the program exited with 0. Otherwise it is a description such as "exited with status 3".
    std::string failure;
    /// The last 4 KiB of its standard error.
    std::string errors;
};

/// Runs the program and passes its standard output to `receive`. Its whole process group is killed before this returns.
SubprocessEnd run_subprocess(const Subprocess& subprocess, const std::function<void(std::string_view)>& receive);

}  // namespace posada
