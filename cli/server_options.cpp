#include "cli/server_options.hpp"

namespace posada::cli {
namespace {

Result<Settings> settings_in(const Arguments& arguments) {
    std::map<std::string, std::string, std::less<>> given;
    for (const auto& [name, values] : arguments) given[name] = values.back();
    auto settings = TRY(make_settings(given));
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
    for (const auto& setting : setting_table()) {
        const auto fallback = setting.fallback.empty() ? "" : fmt::format(" (default: {})", setting.fallback);
        options.push_back({.name = std::string(setting.name),
                           .help = std::string(setting.help) + fallback,
                           .variable = setting.variable()});
    }
    return options;
}

std::vector<Option> storage_options(const std::vector<Option>& own) {
    auto options = setting_options();
    std::erase_if(options, [](const Option& option) {
        return option.name != "data" && option.name != "database-url" && !option.name.starts_with("kafka-");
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
