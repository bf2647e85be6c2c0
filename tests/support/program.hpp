#pragma once

#include <map>
#include <string>
#include <vector>

namespace posada::test {

struct Finished {
    int status = 0;
    std::string out;
    std::string err;
};

using Variables = std::map<std::string, std::string>;

/// Runs a program to completion, with no POSADA_* variables except those given.
Finished run_program(const std::vector<std::string>& command, const Variables& variables = {},
                     std::string_view input = "");
/// Like `run_program`, for the `posada` that was built with these tests.
Finished run_posada(std::vector<std::string> arguments, const Variables& variables = {}, std::string_view input = "");

}  // namespace posada::test
