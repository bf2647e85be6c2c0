#pragma once

#include <set>

#include "infra/settings.hpp"

namespace posada {

/// The most that a config file, or a file with a secret, may hold.
constexpr std::size_t max_setting_file_bytes = std::size_t{64} << 10U;

/// Where settings come from. A flag beats a variable, and a variable beats the config file.
struct SettingSources {
    SettingTexts flags;
    SettingTexts variables;
    /// Empty if there is none.
    std::filesystem::path config_file;
    /// The settings to look for. A tool shares the server's config file, but may not be able to read all its secrets.
    std::set<std::string, std::less<>> wanted;
};

/// Reads the config file and the files of secrets. Fails naming each fault, with its file and line.
Result<Settings> load_settings(const SettingSources& sources);

}  // namespace posada
