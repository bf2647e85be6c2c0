#pragma once

#include <set>

#include "infra/settings.hpp"

namespace posada {

/// The maximum size of a config file, or of a file that holds a secret.
constexpr std::size_t max_setting_file_bytes = std::size_t{64} << 10U;

/// Where settings come from. A flag overrides an environment variable, which overrides the config file.
struct SettingSources {
    SettingTexts flags;
    SettingTexts variables;
    /// Empty if there is no config file.
    std::filesystem::path config_file;
    /// The settings to load. A tool shares the server's config file, but may not be able to read all its secrets.
    std::set<std::string, std::less<>> wanted;
};

/// Loads the settings, reading the config file and any secret files. A failure lists each error with its file and line.
Result<Settings> load_settings(const SettingSources& sources);

}  // namespace posada
