#include "cli/server_options.hpp"

#include "infra/setting_sources.hpp"

namespace posada::cli {
namespace {

Result<Settings> settings_in(const Arguments& arguments) {
    SettingSources sources{.config_file = arguments.value("config").value_or(""), .wanted = arguments.offered};
    for (const auto& [name, values] : arguments) {
        (arguments.from_variables.contains(name) ? sources.variables : sources.flags)[name] = values.back();
    }
    auto settings = TRY(load_settings(sources));
    logging::set_level(settings.log_level);
    logging::set_format(settings.log_format);
    return settings;
}

Result<Storage> with_own_cluster(Settings settings) {
    auto cluster = TRY(pg::PrivateCluster::start(settings.data));
    settings.database_url = cluster->url();
    return Storage{.settings = std::move(settings), .cluster = std::move(cluster)};
}

}  // namespace

std::vector<Option> setting_options() {
    std::vector<Option> options;
    const auto add = [&](std::string_view name, std::string help) {
        options.push_back({.name = std::string(name), .help = std::move(help), .variable = variable_for(name)});
    };
    add("config", "A file of settings, as name = value lines; flags and variables override it");
    for (const auto& setting : setting_table()) {
        const auto fallback = setting.fallback.empty() ? "" : fmt::format(" (default: {})", setting.fallback);
        add(setting.name, std::string(setting.help) + fallback);
        if (setting.secret) add(setting.name_of_file(), fmt::format("A file that holds --{}", setting.name));
    }
    return options;
}

std::vector<Option> storage_options(const std::vector<Option>& own) {
    auto options = setting_options();
    std::erase_if(options, [](const Option& option) {
        const auto& name = option.name;
        return name != "config" && name != "data" && !name.starts_with("database-url") && !name.starts_with("kafka-");
    });
    options.insert(options.end(), own.begin(), own.end());
    return options;
}

Result<Storage> open_storage(const Arguments& arguments) {
    auto settings = TRY(settings_in(arguments));
    if (!settings.database_url.empty()) return Storage{.settings = std::move(settings)};
    return with_own_cluster(std::move(settings));
}

Result<Storage> attach_storage(const Arguments& arguments) {
    auto settings = TRY(settings_in(arguments));
    if (settings.database_url.empty())
        settings.database_url = pg::PrivateCluster::url_of_running(settings.data).value_or("");
    if (!settings.database_url.empty()) return Storage{.settings = std::move(settings)};
    if (!std::filesystem::exists(settings.data / "postgres")) {
        return invalid("--data",
                       fmt::format("must be a server's data folder, which {} is not", settings.data.string()));
    }
    return with_own_cluster(std::move(settings));
}

}  // namespace posada::cli
