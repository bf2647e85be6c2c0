#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <stop_token>
#include <string>
#include <vector>

#include "infra/descriptor.hpp"

namespace posada {

/// A program to run without a shell, in its own folder and process group. It inherits nothing but what is here.
struct Subprocess {
    std::filesystem::path program;
    std::vector<std::string> arguments;
    /// Each is `NAME=VALUE`.
    std::vector<std::string> environment;
    std::string input;
    /// It gets this as descriptor 3.
    const Descriptor* attachment = nullptr;
    std::chrono::milliseconds time_limit{0};
    /// On standard output and standard error together.
    std::uint64_t output_limit = 0;
    std::stop_token stop;
};

struct SubprocessEnd {
    /// Empty if it exited with 0; otherwise such words as "exited with status 3".
    std::string failure;
    /// The last 4 KiB of its standard error.
    std::string errors;
};

/// Hands its standard output to `receive`. By the time this returns, its whole process group has been ended.
SubprocessEnd run_subprocess(const Subprocess& subprocess, const std::function<void(std::string_view)>& receive);

}  // namespace posada
